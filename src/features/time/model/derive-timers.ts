import { isOpen, resume } from "./countdown";
import type { Draft } from "./events";
import type { State } from "./state";

const ENDED_TIMERS_KEPT = 50;
const DESCRIPTIONS_KEPT = 100;

function remember(state: State, description: string): void {
  if (!description) return;
  const others = state.descriptions.filter((earlier) => earlier !== description);
  state.descriptions = [description, ...others].slice(0, DESCRIPTIONS_KEPT);
}

function dropOldest(state: State): void {
  const ended = state.timers.filter((timer) => !isOpen(timer) && !timer.ringing);
  const dropped = ended.sort((a, b) => (b.ended ?? 0) - (a.ended ?? 0)).slice(ENDED_TIMERS_KEPT);
  state.timers = state.timers.filter((timer) => !dropped.includes(timer));
}

const runUntil = (deadline: number, at: number) => ({
  started: at,
  deadline,
  duration: Math.max(0, deadline - at),
});

/** Changes `state`. */
export function applyToTimers(state: State, event: Draft): void {
  const timer = state.timers.find(({ id }) => id === event.of);
  if (!timer) {
    if (event.type !== "timer.start") return;
    const { of: id, description, acknowledge, repeats = 0 } = event;
    const number = (state.timers.at(-1)?.number ?? 0) + 1;
    state.timers.push({
      id,
      number,
      description,
      acknowledge,
      repeats,
      ...runUntil(event.deadline, event.at),
    });
    remember(state, description);
    dropOldest(state);
  } else if (event.type === "timer.reschedule") {
    const { id, number, description, acknowledge } = timer;
    const repeats = event.repeats ?? timer.repeats;
    const again = { id, number, description, acknowledge, repeats, ...runUntil(event.deadline, event.at) };
    state.timers[state.timers.indexOf(timer)] = again;
  } else if (event.type === "timer.edit") {
    timer.description = event.description ?? timer.description;
    timer.acknowledge = event.acknowledge ?? timer.acknowledge;
    timer.repeats = event.repeats ?? timer.repeats;
    timer.ringing &&= timer.acknowledge;
    remember(state, timer.description);
  } else if (event.type === "timer.remove") state.timers.splice(state.timers.indexOf(timer), 1);
  else if (event.type === "timer.dismiss") timer.ringing = false;
  else if (!isOpen(timer)) return;
  else if (event.type === "timer.pause") timer.pausedAt ??= event.at;
  else if (event.type === "timer.resume") resume(timer, event.deadline);
  else if (event.type === "timer.end") {
    timer.ended = event.at;
    timer.outcome = event.outcome;
    timer.ringing = timer.acknowledge && event.outcome === "finished";
  }
}
