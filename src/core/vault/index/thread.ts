// The host's end of the index's thread. It keeps the process alive only while it owes an answer.
import { Worker } from "node:worker_threads";
import { builtFile } from "../../disk/folders";
import { causeOf, UserError } from "../../errors";
import { newGate, shutGate } from "./gate";
import type { Reply, Requests } from "./worker";

/** The thread did not start, or has ended. */
export class ThreadLost extends Error {}

/** Nearly all that the thread makes is short-lived, and V8 would let 48 MB of it pile up. */
const LIMITS = { maxYoungGenerationSizeMb: 6 };

const gates = new Set<Int32Array>();
const shutAll = () => gates.forEach(shutGate);

export class Thread {
  private readonly worker: Worker;
  private readonly owed: { resolve(result: never): void; reject(error: Error): void }[] = [];
  private readonly gate = newGate();
  private lost?: ThreadLost;

  constructor() {
    this.worker = new Worker(builtFile("index-worker.cjs"), {
      execArgv: [],
      workerData: { gate: this.gate },
      resourceLimits: LIMITS,
    });
    this.worker.on("message", (reply: Reply) => this.settle(reply));
    this.worker.on("error", (error) => this.lose(causeOf(error)));
    this.worker.on("exit", () => this.lose("its thread ended"));
    this.worker.unref();
    if (!process.listeners("exit").includes(shutAll)) process.on("exit", shutAll);
    gates.add(this.gate);
  }

  call<Name extends keyof Requests>(
    name: Name,
    ...args: Parameters<Requests[Name]>
  ): Promise<Awaited<ReturnType<Requests[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.lost) return reject(this.lost);
      this.worker.postMessage([name, ...args]);
      this.owed.push({ resolve, reject });
      this.worker.ref();
    });
  }

  async end(): Promise<void> {
    shutGate(this.gate);
    await this.worker.terminate();
  }

  private settle(reply: Reply): void {
    const asker = this.owed.shift();
    if (this.owed.length === 0) this.worker.unref();
    if ("result" in reply) asker?.resolve(reply.result as never);
    else if (reply.forUser) asker?.reject(new UserError(reply.cause));
    else asker?.reject(Object.assign(new Error(reply.cause), { code: reply.code }));
  }

  private lose(cause: string): void {
    gates.delete(this.gate);
    this.lost ??= new ThreadLost(cause);
    for (const { reject } of this.owed.splice(0)) reject(this.lost);
  }
}
