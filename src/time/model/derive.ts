// State from events. It accepts any events in any order, since two machines may have written them.
import { DAY } from "../duration";
import { applyToPeriods } from "./derive-periods";
import { applyToTimers } from "./derive-timers";
import type { Draft } from "./events";
import { emptyState, type State } from "./state";

export function derive(events: Iterable<Draft>, base: State = emptyState()): State {
  const state = structuredClone(base);
  const byId = new Map(state.periods.map((period) => [period.id, period]));
  for (const event of events) {
    if (event.type.startsWith("timer.")) applyToTimers(state, event);
    else applyToPeriods(state, byId, event);
  }
  return state;
}

/** Keeps only the periods that status and the next action can need, so that their cost stays flat. */
export function withoutHistory(state: State, now: number): State {
  const periods = state.periods.filter(
    ({ id, ended = now }) => ended > now - 2 * DAY || id === state.last || id === state.lastWork,
  );
  return { ...state, periods };
}
