import { Pace } from "../../core/vault/pace";

/** Long work that yields wherever it can be interrupted. */
export type Steps<Result = void> = Generator<void, Result>;

/** How many small items make a step, where yielding after each would cost as much as the item. */
export const BATCH = 32;

/** `work` for each item, in steps. */
export function* forEach<Item>(items: readonly Item[], work: (item: Item) => void): Steps {
  for (let at = 0; at < items.length; at += BATCH) yield items.slice(at, at + BATCH).forEach(work);
}

/** Runs the work in short slices, so that other requests are answered meanwhile. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  const pace = new Pace();
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (pace.due) await pace.rest();
  }
}
