/** Enough to keep the disk busy, and far below any limit on open files. */
const AT_ONCE = 16;

/** Like Promise.all over a map, a few at a time. After a failure, it waits for what is under way. */
export async function mapLimited<T, R>(
  items: T[],
  work: (item: T, index: number) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  const failures: unknown[] = [];
  const queue = items.entries();
  async function worker(): Promise<void> {
    for (const [index, item] of queue) {
      if (failures.length > 0) return;
      results[index] = await work(item, index);
    }
  }
  const workers = Array.from({ length: Math.min(AT_ONCE, items.length) }, worker);
  await Promise.all(workers.map((running) => running.catch((error) => failures.push(error))));
  if (failures.length > 0) throw failures[0];
  return results;
}
