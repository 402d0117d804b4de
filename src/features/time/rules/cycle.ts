// Which pomodoro or break comes next, and how long it is.
import { HOUR, MINUTE } from "../duration";
import { periodById, type State } from "../model/state";
import type { PomodoroSettings } from "../settings";

/** Yesterday's three pomodoros should not make today's first break the long one. */
export const REST_THAT_ENDS_A_CYCLE = 4 * HOUR;

export const roundsDone = ({ cycle }: State, now: number): number =>
  now - cycle.at > REST_THAT_ENDS_A_CYCLE ? 0 : cycle.round;

/** A negative increment stops at a minute. */
const grown = (length: number, increment: number, times: number) =>
  Math.max(Math.min(length, MINUTE), length + times * increment);

export function nextWork(state: State, now: number, settings: PomodoroSettings) {
  const done = roundsDone(state, now);
  const round = done >= settings.rounds ? 1 : done + 1;
  return { kind: "work" as const, round, length: grown(settings.work, settings.workIncrement, round - 1) };
}

export function nextBreak(state: State, now: number, settings: PomodoroSettings, long?: boolean) {
  const round = roundsDone(state, now);
  if (long ?? round >= settings.rounds)
    return { kind: "long-break" as const, round, length: settings.longBreak };
  const length = grown(settings.shortBreak, settings.breakIncrement, Math.max(0, round - 1));
  return { kind: "break" as const, round, length };
}

/** A break after a finished pomodoro, and else work. */
export function nextPeriod(state: State, now: number, settings: PomodoroSettings) {
  const last = periodById(state, state.last);
  const earnedBreak = last?.method === "pomodoro" && last.kind === "work" && last.outcome === "finished";
  return (earnedBreak && roundsDone(state, now) > 0 ? nextBreak : nextWork)(state, now, settings);
}
