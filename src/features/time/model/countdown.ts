import type { Outcome } from "./events";

/** What periods and timers share. Third Time work has no deadline and no duration. */
export interface Countdown {
  started: number;
  duration?: number;
  deadline?: number;
  pausedAt?: number;
  ended?: number;
  outcome?: Outcome;
}

/** Between 0 and the duration, whatever the clock has done. */
export function remaining({ duration = 0, deadline = 0, pausedAt, ended }: Countdown, now: number): number {
  return Math.max(0, Math.min(duration, deadline - (pausedAt ?? ended ?? now)));
}

/** Without pauses. */
export function elapsed(countdown: Countdown, now: number): number {
  const { duration, started, ended } = countdown;
  return duration === undefined
    ? Math.max(0, (ended ?? now) - started)
    : duration - remaining(countdown, now);
}

export const isOpen = (countdown: Countdown): boolean => countdown.ended === undefined;
export const isPaused = (countdown: Countdown): boolean =>
  isOpen(countdown) && countdown.pausedAt !== undefined;

/** When it will end by itself, if it will. */
export const dueAt = (countdown: Countdown): number | undefined =>
  isOpen(countdown) && !isPaused(countdown) ? countdown.deadline : undefined;

export function resume(countdown: Countdown, deadline: number): void {
  countdown.deadline = deadline;
  delete countdown.pausedAt;
}
