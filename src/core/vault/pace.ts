// Long work on the host's one thread steps aside now and then, so that requests get their turn.
import { setImmediate } from "node:timers/promises";

/** A request takes several turns of the event loop, and waits this long for each. */
const SLICE_MS = 4;

/** The stride for steps that take less time than a look at the clock does. */
export const TINY_STEPS = 64;

export class Pace {
  private since = performance.now();
  private steps = 0;

  /** It looks at the clock once in `stride` steps. */
  constructor(private readonly stride = 1) {}

  /** Used as `if (pace.due) await pace.rest()`, which costs no promise for the other items. */
  get due(): boolean {
    return ++this.steps % this.stride === 0 && performance.now() - this.since > SLICE_MS;
  }

  async rest(): Promise<void> {
    await setImmediate();
    this.since = performance.now();
  }
}

export async function eachPaced<Item>(
  items: Iterable<Item>,
  work: (item: Item) => unknown,
  pace = new Pace(),
): Promise<void> {
  for (const item of items) {
    work(item);
    if (pace.due) await pace.rest();
  }
}

export async function mapPaced<Item, Result>(items: Iterable<Item>, work: (item: Item) => Result) {
  const results: Result[] = [];
  await eachPaced(items, (item) => results.push(work(item)));
  return results;
}

/** How many items are sorted, or merged, between two looks at the clock. */
const RUN = 2048;

type Compare<Item> = (a: Item, b: Item) => number;

/** Merges two neighbouring runs of `from` into the same places of `into`. */
async function merge<Item>(
  from: Item[],
  into: Item[],
  [start, middle, end]: [number, number, number],
  compare: Compare<Item>,
  pace: Pace,
): Promise<void> {
  const inOrder = middle === end || compare(from[middle - 1] as Item, from[middle] as Item) <= 0;
  let [left, right] = [start, middle];
  const take = (first: number, last: number) => {
    for (let at = first; at < last; at++) {
      const isLeft =
        left < middle && (inOrder || right === end || compare(from[left] as Item, from[right] as Item) <= 0);
      into[at] = from[isLeft ? left++ : right++] as Item;
    }
  };
  for (let at = start; at < end; at += RUN) {
    take(at, Math.min(end, at + RUN));
    if (pace.due) await pace.rest();
  }
}

const byUnits = (a: unknown, b: unknown): number => ((a as string) <= (b as string) ? -1 : 1);

/**
 * As `toSorted`, which cannot pause: stable, and quick where the items are nearly in order.
 * Strings need no `compare`.
 */
export async function sortPaced<Item>(
  items: Item[],
  compare?: Compare<Item>,
  pace = new Pace(),
): Promise<Item[]> {
  const { length } = items;
  if (length <= RUN) return items.toSorted(compare);
  let [from, into] = [items.slice(), items.slice()];
  for (let start = 0; start < length; start += RUN) {
    const run = from.slice(start, start + RUN).sort(compare);
    from.splice(start, run.length, ...run);
    if (pace.due) await pace.rest();
  }
  for (let width = RUN; width < length; width *= 2, [from, into] = [into, from]) {
    for (let start = 0; start < length; start += 2 * width) {
      const [middle, end] = [Math.min(length, start + width), Math.min(length, start + 2 * width)];
      await merge(from, into, [start, middle, end], compare ?? byUnits, pace);
    }
  }
  return from;
}

/** How long a request waits for work that it can do without. */
const PATIENCE_MS = 250;

/** Resolves to whether the work ended in time. It goes on either way. */
export function briefly(work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout;
  const late = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, PATIENCE_MS, false);
  });
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer));
}
