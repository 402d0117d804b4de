// A lock between processes: a file that names its owner. A lock that expired by age alone would be
// taken from an owner that is only suspended, so the owner's process decides wherever it can be seen.
import fs from "node:fs";
import { hostname } from "node:os";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, UserError } from "../errors";

interface Owner {
  version: 1;
  host: string;
  pid: number;
  /** Tells this process from a later one with the same number. Linux only. */
  started?: string;
}

const HEARTBEAT_MS = 1000;
const SILENCE_OF_REMOTE_OWNER_MS = 4000;
const SILENCE_OF_UNVERIFIED_OWNER_MS = 60_000;
const PATIENCE_MS = 30_000;

function startTime(pid: number): string | undefined {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** The process that holds the lock, if it is still alive. */
export function liveOwner(path: string): Owner | undefined {
  let owner: Owner;
  let silence: number;
  try {
    silence = Date.now() - fs.statSync(path).mtimeMs;
    owner = JSON.parse(fs.readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
  if (owner.host !== hostname()) return silence < SILENCE_OF_REMOTE_OWNER_MS ? owner : undefined;
  if (owner.started) return startTime(owner.pid) === owner.started ? owner : undefined;
  return isRunning(owner.pid) && silence < SILENCE_OF_UNVERIFIED_OWNER_MS ? owner : undefined;
}

/** Looking at the owner and replacing it must be one step, which a short-lived gate makes it. */
async function tryToOwn(path: string): Promise<boolean> {
  if (liveOwner(path)) return false;
  const { default: lockfile } = await import("proper-lockfile");
  let leaveGate: () => void;
  try {
    leaveGate = lockfile.lockSync(path, { realpath: false, stale: 2000, lockfilePath: `${path}.gate` });
  } catch (error) {
    if (errorCode(error) === "ELOCKED") return false;
    throw error;
  }
  try {
    if (liveOwner(path)) return false;
    const owner: Owner = { version: 1, host: hostname(), pid: process.pid, started: startTime(process.pid) };
    fs.writeFileSync(path, JSON.stringify(owner));
    return true;
  } finally {
    leaveGate();
  }
}

async function hold<T>(path: string, work: () => Promise<T>): Promise<T> {
  fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const giveUp = performance.now() + PATIENCE_MS;
  while (!(await tryToOwn(path))) {
    const owner = performance.now() > giveUp && liveOwner(path);
    if (owner) throw new UserError(`another Twill (process ${owner.pid}) is still at work; try again`);
    await sleep(5 + Math.random() * 25);
  }
  const heartbeat = setInterval(() => fs.utimes(path, new Date(), new Date(), () => {}), HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    fs.rmSync(path, { force: true });
  }
}

const queues = new Map<string, Promise<unknown>>();

/** Runs `work` while no other caller, in this or any process, holds the lock at `path`. Not re-entrant. */
export function withLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  const queued = (queues.get(path) ?? Promise.resolve()).then(() => hold(path, work));
  queues.set(
    path,
    queued.catch(() => {}),
  );
  return queued;
}

/** Settles when all work that was queued for a lock has ended, so that a process can exit cleanly. */
export const locksReleased = (): Promise<unknown> => Promise.all(queues.values());
