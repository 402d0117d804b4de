// Reading a vault leaves garbage behind, and V8 holds on to that memory for a minute or two.
// A thread that has had nothing to do for a while gives it back sooner.
import { performance } from "node:perf_hooks";

const IDLE_MS = 2000;
/** The share of that time in which the thread may have worked. */
const NEARLY_IDLE = 0.02;
/** Collecting holds the thread for about 2 ms for each megabyte that stays, so the heap must have grown this much. */
const WORTHWHILE = { bytes: 8e6, factor: 1.3 };

let timer: NodeJS.Timeout | undefined;
let since = performance.eventLoopUtilization();
let settled = 0;

async function collect(): Promise<void> {
  const { heapTotal } = process.memoryUsage();
  if (heapTotal < settled * WORTHWHILE.factor + WORTHWHILE.bytes) return;
  // No port is opened: the session stays inside this thread.
  const session = new (await import("node:inspector/promises")).Session();
  session.connect();
  await session.post("HeapProfiler.collectGarbage");
  setImmediate(() => session.disconnect());
  settled = process.memoryUsage().heapTotal;
}

function look(): void {
  if (performance.eventLoopUtilization(since).utilization > NEARLY_IDLE) spareMemoryWhenIdle();
  // Node can be built without an inspector.
  else collect().catch(() => {});
}

/** Call it after each request. */
export function spareMemoryWhenIdle(): void {
  since = performance.eventLoopUtilization();
  timer = timer?.refresh() ?? setTimeout(look, IDLE_MS).unref();
}
