// The waiter: a detached process that records endings while anything runs, and then exits.
// It looks at the wall clock every second, because timeouts stand still while a laptop sleeps.
import type { ChildProcess } from "node:child_process";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describeError } from "../../core/errors";
import { SECOND } from "./duration";
import { notifyDesktop, play } from "./run/alerts";
import { stateFile } from "./run/files";
import { inheritHooks } from "./run/owed-hooks";
import { post, publish } from "./run/publish";
import { deadlines, isCurrent, isTicking, needsWaiter, readSnapshot, type Snapshot } from "./run/snapshot";
import { Tracker, withTimeLock } from "./run/tracker";
import { touchWaiterFile, WAITER_FILE, waiterPid } from "./run/waiter-process";

const isAppointed = () => waiterPid() === process.pid;

/** With no terminal of its own, it tells the desktop and every editor. */
async function warn(message: string): Promise<void> {
  const alerts = readSnapshot()?.settings.alerts;
  if (!alerts) return;
  notifyDesktop(alerts, message);
  await withTimeLock(async () => {
    const snapshot = readSnapshot();
    if (!snapshot) return;
    post(snapshot, { message, level: "warn" }, Date.now());
    publish(snapshot, Date.now());
  });
}

const report = (message: string) => warn(message).catch(() => {});

/** Returns when the endings are recorded. Their after-hooks run on, and delay no other ending. */
function settle(snapshot: Snapshot): Promise<void> {
  return new Promise((published, fail) => {
    const around = { clock: Date.now, startsWaiter: false, optionsStamp: snapshot.options, published };
    new Tracker(snapshot.settings, { ...around, warn: report }).act().catch((error) => {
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
const [hooksFile] = process.argv.slice(2);
if (hooksFile)
  inheritHooks(hooksFile, report).catch((error) => report(`hooks did not run: ${describeError(error)}`));
else wait().catch((error) => report(`the timer stopped: ${describeError(error)}`));
