// libsql aborts the whole process if its thread is ended in the middle of a call, as `process.exit` would do.
// So each call passes a gate in shared memory, which the host shuts first.
import { isMainThread, workerData } from "node:worker_threads";

const [INSIDE, SHUT] = [0, 1];
const LONGEST_CALL_MS = 10_000;

export const newGate = (): Int32Array => new Int32Array(new SharedArrayBuffer(8));

const own: Int32Array | undefined = isMainThread ? undefined : workerData?.gate;

/** At a gate that is shut, the thread waits for its end. */
export function throughGate<Result>(call: () => Result): Result {
  if (!own) return call();
  Atomics.store(own, INSIDE, 1);
  try {
    if (Atomics.load(own, SHUT) === 0) return call();
  } finally {
    Atomics.store(own, INSIDE, 0);
    if (Atomics.load(own, SHUT) === 1) Atomics.notify(own, INSIDE);
  }
  for (;;) Atomics.wait(own, SHUT, 1);
}

/** Returns once the call under way has. */
export function shutGate(gate: Int32Array): void {
  Atomics.store(gate, SHUT, 1);
  Atomics.wait(gate, INSIDE, 1, LONGEST_CALL_MS);
}
