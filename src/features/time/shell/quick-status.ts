// `twill pomodoro status` from the snapshot alone: no options parser, no lock and no log.
import { writeSync } from "node:fs";
import { optionsStamp } from "../run/files";
import { isCurrent, needsWaiter, readSnapshot } from "../run/snapshot";
import { waiterIsAlive } from "../run/waiter-process";
import { statusOf } from "../status";
import { exitCodeOf, statusText } from "./status-text";

function formatIn(flags: string[]): { format?: string } | undefined {
  const [flag = "", value] = flags;
  if (flags.length === 0) return {};
  if (flags.length === 1 && flag === "--json") return { format: "json" };
  if (flags.length === 1 && flag.startsWith("--format=")) return { format: flag.slice("--format=".length) };
  return flags.length === 2 && (flag === "--format" || flag === "-f") ? { format: value } : undefined;
}

/** False if anything at all is unusual; the whole command then deals with it. */
export function answerFromSnapshot([group, , ...flags]: string[]): boolean {
  try {
    const given = group === "pomodoro" || group === "third-time" ? formatIn(flags) : undefined;
    const snapshot = readSnapshot();
    const now = Date.now();
    if (!given || !snapshot || snapshot.options !== optionsStamp() || !isCurrent(snapshot, now)) return false;
    if (needsWaiter(snapshot) && !waiterIsAlive()) return false;
    const status = statusOf(snapshot.state, now, snapshot.settings);
    writeSync(1, `${statusText(status, given.format)}\n`);
    process.exitCode = exitCodeOf(status);
    return true;
  } catch {
    return false;
  }
}
