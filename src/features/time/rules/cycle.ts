// Which pomodoro or break comes next, and how long it is.
import { HOUR } from "../duration";
import type { State } from "../model/state";
import type { PomodoroSettings } from "../settings";

/** Yesterday's three pomodoros should not make today's first break the long one. */
const REST_THAT_ENDS_A_CYCLE = 4 * HOUR;

export const roundsDone = ({ cycle }: State, now: number): number =>
  now - cycle.at > REST_THAT_ENDS_A_CYCLE ? 0 : cycle.round;

export function nextWork(state: State, now: number, settings: PomodoroSettings) {
  const done = roundsDone(state, now);
  const round = done >= settings.rounds ? 1 : done + 1;
  return { kind: "work" as const, round, length: settings.work + (round - 1) * settings.workIncrement };
}

export function nextBreak(state: State, now: number, settings: PomodoroSettings, long?: boolean) {
  const round = roundsDone(state, now);
  if (long ?? round >= settings.rounds)
    return { kind: "long-break" as const, round, length: settings.longBreak };
  const length = settings.shortBreak + Math.max(0, round - 1) * settings.breakIncrement;
  return { kind: "break" as const, round, length };
}
