import { Pace } from "../vault/pace";

/** Long work that yields wherever it can be interrupted. */
export type Steps<Result = void> = Generator<void, Result>;

/** Runs the work in short slices, so that other requests are answered meanwhile. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  const pace = new Pace();
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (pace.due) await pace.rest();
  }
}
