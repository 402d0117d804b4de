import { performance } from "node:perf_hooks";
import { setImmediate as nextTurn } from "node:timers/promises";

/** Long work that yields wherever it can be interrupted. */
export type Steps<Result = void> = Generator<void, Result>;

const SLICE_MS = 4;

/** Runs the work in short slices, so that other requests are answered meanwhile. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  let pauseAt = performance.now() + SLICE_MS;
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (performance.now() < pauseAt) continue;
    await nextTurn();
    pauseAt = performance.now() + SLICE_MS;
  }
}
