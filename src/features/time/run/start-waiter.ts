import { parse } from "node:path";
import { builtFile } from "../../../core/disk/folders";
import { startProgram } from "../../../core/disk/programs";
import { writeStateFile } from "./files";
import { environmentOutsideHooks } from "./hooks";
import { touchWaiterFile, WAITER_FILE } from "./waiter-process";

/** Given the name of a file of hooks that are owed, it runs those and watches no clock. */
export function spawnWaiter(...hooksFile: string[]): number | undefined {
  const script = builtFile("waiter.cjs");
  const child = startProgram(process.execPath, [script, ...hooksFile], {
    detached: true,
    stdio: "ignore",

    cwd: parse(script).root,
    env: environmentOutsideHooks(),
  });
  // Without a waiter, the next editor or command that sees a deadline has passed records the ending.
  child.on("error", () => {}).unref();
  return child.pid;
}

/** The caller holds the lock. A waiter that was only silent sees that it is replaced, and exits. */
export function startWaiter(): void {
  writeStateFile(WAITER_FILE, { pid: spawnWaiter() });
  touchWaiterFile();
}
