// The question whether a pomodoro has finished its task.
import { periodById, type State } from "../model/state";
import type { PomodoroSettings } from "../settings";
import { REST_THAT_ENDS_A_CYCLE } from "./cycle";
import type { Plan } from "./plan";

/** It stands from the ending until it is answered, other work starts, or the cycle is over. */
export function taskOfferIn(state: State, now: number, { askDone }: PomodoroSettings) {
  const work = periodById(state, state.lastWork);
  // One that was only logged has no deadline, and no ending to follow.
  const hasRun = work?.method === "pomodoro" && work.deadline !== undefined && work.outcome === "finished";
  if (!askDone || !hasRun || !work.task || work.taskDone !== undefined) return undefined;
  const expires = (work.ended ?? 0) + REST_THAT_ENDS_A_CYCLE;
  return now < expires ? { key: `${work.id} task`, expires } : undefined;
}

export const answerTask =
  (of: string, done: boolean): Plan =>
  ({ now }) => [{ type: "period.task", at: now, of, done }];
