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

export async function mapPaced<Item, Result>(
  items: Iterable<Item>,
  work: (item: Item) => Result,
  pace?: Pace,
) {
  const results: Result[] = [];
  await eachPaced(items, (item) => results.push(work(item)), pace);
  return results;
}

/** How many items are sorted, or merged, between two looks at the clock. */
const RUN = 4096;

type Compare<Item> = (a: Item, b: Item) => number;

async function merged<Item>(
  left: Item[],
  right: Item[],
  compare: Compare<Item>,
  pace: Pace,
): Promise<Item[]> {
  const all = left.concat(right);
  if (compare(left.at(-1) as Item, right[0] as Item) <= 0) return all;
  // How many items each side has given. Once the left has none, the rest is in place.
  const given = { left: 0, right: 0 };
  const step = () => {
    let { left: a, right: b } = given;
    for (const end = a + b + RUN; a + b < end && a < left.length; ) {
      const isLeft = b === right.length || compare(left[a] as Item, right[b] as Item) <= 0;
      all[a + b] = (isLeft ? left[a++] : right[b++]) as Item;
    }
    [given.left, given.right] = [a, b];
  };
  while (given.left < left.length) {
    step();
    if (pace.due) await pace.rest();
  }
  return all;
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
  if (pace.due) await pace.rest();
  if (items.length <= RUN) return items.toSorted(compare);
  const middle = items.length >> 1;
  const left = await sortPaced(items.slice(0, middle), compare, pace);
  const right = await sortPaced(items.slice(middle), compare, pace);
  return merged(left, right, compare ?? byUnits, pace);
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
