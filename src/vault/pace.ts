// Long work on the host's one thread steps aside now and then, so that requests get their turn.
import { setImmediate } from "node:timers/promises";

/** A request takes several turns of the event loop, and waits this long for each. */
const SLICE_MS = 4;

export class Pace {
  private since = performance.now();

  /** Used as `if (pace.due) await pace.rest()`, which costs no promise for the other items. */
  get due(): boolean {
    return performance.now() - this.since > SLICE_MS;
  }

  async rest(): Promise<void> {
    await setImmediate();
    this.since = performance.now();
  }
}
