// The part of the snapshot that Lua draws. With it, an editor follows the timers without a host.
import { lengthText } from "../duration";
import { dueAt, isPaused, remaining } from "../model/countdown";
import { taskName } from "../model/events";
import { isPeriod, openCountdowns, type Period, type State, type Timer } from "../model/state";
import { offerIn } from "../rules/next";
import { taskOfferIn } from "../rules/task-offer";
import type { TimeSettings } from "../settings";
import { labelOf } from "../status";
import { timerName } from "../transitions";

/** It counts down to `deadline`, stands at `left`, or counts up from `since`. */
function clockOf(subject: Period | Timer) {
  const label = isPeriod(subject) ? labelOf(subject) : subject.description || "Timer";
  const task = isPeriod(subject) && subject.kind === "work" ? taskName(subject) : undefined;
  if (isPaused(subject)) return { label, task, left: remaining(subject, 0) };
  const { deadline, duration, started } = subject;
  return deadline === undefined ? { label, task, since: started } : { label, task, deadline, duration };
}

function questionOf(state: State, now: number, { pomodoro }: TimeSettings) {
  const offer = offerIn(state, now, pomodoro);
  if (!offer) return undefined;
  const what = { work: "the next pomodoro", break: "a break", "long-break": "the long break" }[offer.kind];
  return { key: offer.after.id, expires: offer.until, text: `Start ${what} (${lengthText(offer.length)})?` };
}

export function displayOf(state: State, now: number, settings: TimeSettings) {
  const rank = (subject: Period | Timer) => (isPeriod(subject) ? 0 : (dueAt(subject) ?? Number.MAX_VALUE));
  return {
    clocks: openCountdowns(state)
      .sort((a, b) => rank(a) - rank(b))
      .map(clockOf),
    ringing: state.timers
      .filter((timer) => timer.ringing)
      .map((timer) => ({
        id: timer.number,
        ended: timer.ended,
        text: `${timerName(timer)} (${lengthText(timer.duration ?? 0)}) has finished.`,
      })),
    offer: questionOf(state, now, settings),
    task_offer: taskOfferIn(state, now, settings.pomodoro),
  };
}
