// The waiter: a detached process that records endings while anything runs, and then exits.
// It looks at the wall clock every second, because timeouts stand still while a laptop sleeps.
import type { ChildProcess } from "node:child_process";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describeError } from "../note/errors";
import { SECOND } from "./duration";
import { notifyDesktop, play } from "./run/alerts";
import { stateFile } from "./run/files";
import { Keeper, withTimeLock } from "./run/keeper";
import { deadlines, isCurrent, isTicking, needsWaiter, readSnapshot, type Snapshot } from "./run/snapshot";
import { Turn } from "./run/turn";
import { touchWaiterFile, WAITER_FILE, waiterPid } from "./run/waiter-process";

const isAppointed = () => waiterPid() === process.pid;

/** With no terminal of its own, it tells the desktop and every editor. */
async function warn({ settings }: Snapshot, message: string): Promise<void> {
  notifyDesktop(settings.alerts, message);
  if (!readSnapshot()) return;
  await withTimeLock(async () => {
    const snapshot = readSnapshot();
    const turn = snapshot && new Turn(snapshot, Date.now);
    turn?.post({ message, level: "warn" });
    turn?.publish();
  });
}

/** Returns when the endings are recorded. Their after-hooks run on, and delay no other ending. */
function settle(snapshot: Snapshot): Promise<void> {
  return new Promise((published, fail) => {
    const around = { clock: Date.now, startsWaiter: false, optionsStamp: snapshot.options, published };
    const report = (message: string) => warn(snapshot, message).catch(() => {});
    new Keeper(snapshot.settings, { ...around, warn: report }).act().catch((error) => {
      failure = error;
      fail(error);
    });
  });
}

/** Under the lock, so that a start either finds this waiter gone or is seen by it. */
const retire = () =>
  withTimeLock(async () => {
    const snapshot = readSnapshot();
    if (isAppointed() && !(snapshot && needsWaiter(snapshot))) fs.rmSync(stateFile(WAITER_FILE));
  });

let failure: unknown;
let tick: ChildProcess | undefined;

function playTick({ settings: { alerts } }: Snapshot): void {
  if (tick?.pid && tick.exitCode === null && tick.signalCode === null) return;
  tick = play(alerts, alerts.tickSound);
}

async function wait(): Promise<void> {
  // Its starter names it just after starting it.
  for (let tries = 0; tries < 20 && !isAppointed(); tries++) await sleep(25);
  while (isAppointed()) {
    if (failure) throw failure;
    const snapshot = readSnapshot();
    if (!snapshot || !needsWaiter(snapshot)) await retire();
    else if (!isCurrent(snapshot, Date.now())) await settle(snapshot);
    else {
      if (isTicking(snapshot)) playTick(snapshot);
      await sleep(Math.max(1, Math.min(SECOND, ...deadlines(snapshot).map((at) => at - Date.now()))));
    }
  }
}

process.title = "twill-waiter";
setInterval(() => isAppointed() && touchWaiterFile(), SECOND).unref();
wait().catch((error) => {
  const snapshot = readSnapshot();
  return snapshot && warn(snapshot, `the timer stopped: ${describeError(error)}`);
});
