// A correction is an event like any other: the lines that it corrects stay in the log.
import { isOpen } from "./countdown";
import type { Draft } from "./events";
import type { Period, State } from "./state";

export const isCorrection = ({ type }: Draft): boolean =>
  type === "period.correct" || type === "period.unimport";

function findLatest(state: State): void {
  const latest = (fits: (period: Period) => boolean) =>
    state.periods.findLast((one) => isOpen(one) && fits(one)) ??
    state.periods.findLast((one) => !one.discarded && !one.imported && fits(one));
  state.last = latest(() => true)?.id;
  state.lastWork = latest(({ kind }) => kind === "work")?.id;
}

/** Only the round that was finished last can leave the cycle, or come back to it. */
function correctCycle({ cycle }: State, before: Period, { ended = 0, discarded }: Period): void {
  const { kind, round, outcome, imported } = before;
  if (kind !== "work" || !round || outcome !== "finished" || imported || cycle.at !== before.ended) return;
  if (cycle.round !== (before.discarded ? round - 1 : round)) return;
  Object.assign(cycle, { round: discarded ? round - 1 : round, at: ended });
}

/** Changes `state` and `period`. The event holds the whole outcome, so of two machines' the later counts. */
export function correct(state: State, period: Period, event: Draft & { type: "period.correct" }): void {
  const before = { ...period };
  period.recorded ??= { ended: period.ended ?? event.ended, spent: period.spent ?? event.spent };
  period.ended = Math.max(period.started, event.ended);
  period.spent = event.spent;
  period.outcome ??= "finished";
  period.discarded = event.discarded;
  delete period.displaced;
  correctCycle(state, before, period);
  if (event.discarded !== Boolean(before.discarded)) findLatest(state);
}
