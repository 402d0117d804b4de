// The one way to read and change focus time. Editors, the command and the waiter all go through it.

import { liveOwner, withLock } from "../../../core/disk/lock";
import { UserError } from "../../../core/errors";
import type { State } from "../model/state";
import { needsSettling } from "../rules/due";
import type { Plan } from "../rules/plan";
import type { TimeSettings } from "../settings";
import { notifyDesktop, play } from "./alerts";
import { optionsStamp, stateFile } from "./files";
import { CALLER_VARIABLE } from "./hooks";
import { publish } from "./publish";
import { isCurrent, needsWaiter, readSnapshot, type Snapshot } from "./snapshot";
import { startWaiter } from "./start-waiter";
import { loadSnapshot, Transaction } from "./transaction";
import { waiterIsAlive } from "./waiter-process";

export const withTimeLock = <T>(work: () => Promise<T>): Promise<T> => withLock(stateFile("lock"), work);

/** A before-hook that runs `twill` would wait for the lock that its own caller holds. */
function isInsideBeforeHook(): boolean {
  const caller = process.env[CALLER_VARIABLE];
  const isBefore = process.env.TWILL_HOOK?.startsWith("before-") ?? false;
  return isBefore && String(liveOwner(stateFile("lock"))?.pid) === caller;
}

export interface Surroundings {
  clock(): number;
  /** A hook failed without stopping anything. */
  warn(message: string): void;
  /** The snapshot has been written. */
  published?(): void;
  /** False where something else sees to deadlines: in the waiter itself, and under another clock. */
  startsWaiter: boolean;
  /** Of the options that the settings came from, if those are not the ones on disk now. */
  optionsStamp?: string;
}

export class Tracker {
  constructor(
    readonly settings: TimeSettings,
    private readonly around: Surroundings,
  ) {}

  now(): number {
    return this.around.clock();
  }

  /** The state now. It takes the lock only if something is due or out of date. */
  async read(): Promise<State> {
    const cached = readSnapshot();
    if (cached && this.canUse(cached)) return cached.state;
    return isInsideBeforeHook() ? (await loadSnapshot(this.settings, this.now())).state : this.act();
  }

  /** Records what is due, then the plan. Returns the state just after, whatever after-hooks go on to do. */
  async act(plan?: Plan): Promise<State> {
    if (isInsideBeforeHook())
      throw new UserError("a before-hook cannot change the timers; use an after-hook");
    let transaction: Transaction | undefined;
    try {
      return await withTimeLock(async () => {
        const snapshot = await loadSnapshot(this.settings, this.now(), this.around.optionsStamp);
        transaction = new Transaction(snapshot, this.around.clock);
        try {
          await transaction.settle();
          if (plan) await transaction.perform(plan);
        } finally {
          publish(snapshot);
          // A waiter would only fail in the same way at an ending that could not be written here.
          const settled = !needsSettling(snapshot.state, transaction.began);
          if (settled && this.lacksWaiter(snapshot)) startWaiter();
          this.around.published?.();
        }
        return snapshot.state;
      });
    } finally {
      if (transaction) await this.announce(transaction);
    }
  }

  private canUse(cached: Snapshot): boolean {
    const sameSettings = JSON.stringify(cached.settings) === JSON.stringify(this.settings);
    return (
      sameSettings &&
      cached.options === optionsStamp() &&
      isCurrent(cached, this.now()) &&
      !this.lacksWaiter(cached)
    );
  }

  private lacksWaiter(snapshot: Snapshot): boolean {
    return this.around.startsWaiter && needsWaiter(snapshot) && !waiterIsAlive();
  }

  /** Outside the lock, so that an after-hook can run `twill`. */
  private async announce({ announcements, warnings, hooks }: Transaction): Promise<void> {
    const { alerts } = this.settings;
    for (const message of announcements) notifyDesktop(alerts, message);
    if (announcements.length > 0) play(alerts, alerts.endSound);
    for (const message of warnings) this.around.warn(message);
    await hooks.runAfterHooks((failure) => this.around.warn(failure));
  }
}
