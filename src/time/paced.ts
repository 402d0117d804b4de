// Ten years of history take seconds to read, and the host has other calls to answer meanwhile.
import { Pace } from "../vault/pace";

export async function eachPaced<Item>(items: Iterable<Item>, work: (item: Item) => unknown): Promise<void> {
  const pace = new Pace();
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
