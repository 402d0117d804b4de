// Whether the waiter is alive. Its file is written under the lock, and it touches the file every second.
import fs from "node:fs";
import { readStateFile, stateFile } from "./files";

export const WAITER_FILE = "waiter.json";
const LONGEST_SILENCE_MS = 5000;

export const waiterPid = (): number | undefined => readStateFile<{ pid: number }>(WAITER_FILE)?.pid;

export function touchWaiterFile(): void {
  const now = Date.now() / 1000;
  fs.utimesSync(stateFile(WAITER_FILE), now, now);
}

/** After a restart the number may be another process's; silence tells. */
export function waiterIsAlive(): boolean {
  try {
    const pid = waiterPid();
    const silence = Math.abs(Date.now() - fs.statSync(stateFile(WAITER_FILE)).mtimeMs);
    return pid !== undefined && silence < LONGEST_SILENCE_MS && process.kill(pid, 0);
  } catch {
    return false;
  }
}
