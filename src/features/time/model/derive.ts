// State from events. It accepts any events in any order, since two machines may have written them.

import { eachPaced } from "../../../core/vault/pace";
import { DAY } from "../duration";
import { applyToPeriods } from "./derive-periods";
import { applyToTimers } from "./derive-timers";
import type { Draft } from "./events";
import { counts, emptyState, type State } from "./state";

function applierTo(state: State): (event: Draft) => void {
  const byId = new Map(
    state.periods.filter((period) => !period.unimported).map((period) => [period.id, period]),
  );
  return (event) =>
    event.type.startsWith("timer.") ? applyToTimers(state, event) : applyToPeriods(state, byId, event);
}

export function derive(events: Draft[], base: State = emptyState()): State {
  const state = structuredClone(base);
  events.forEach(applierTo(state));
  return state;
}

/** `derive` for a whole log, in slices. */
export async function replay(events: Draft[]): Promise<State> {
  const state = emptyState();
  await eachPaced(events, applierTo(state));
  return state;
}

/** Keeps only the periods that status and the next action can need, so that their cost stays flat. */
export function withoutHistory(state: State, now: number): State {
  const periods = state.periods
    .filter(counts)
    .filter(({ id, ended = now }) => ended > now - 2 * DAY || id === state.last || id === state.lastWork);
  return { ...state, periods };
}
