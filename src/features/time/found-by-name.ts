import { join } from "node:path";
import type { Claim, Session } from "../../core/api/session";
import { expandPath } from "../../core/disk/folders";
import { logStamps } from "./run/files";

/** The log, and the files that options name, which users may keep in a synced vault. */
export async function foundByName(session: Session): Promise<Claim[]> {
  const { time } = await session.options();
  const logs = time.dir ? Object.keys(logStamps(expandPath(time.dir))) : [];
  const named = Object.entries(time).filter(([name, path]) => /_(?:sound|file)$/.test(name) && path);
  return [
    ...logs.map((name) => ({
      path: join(expandPath(time.dir), name),
      reason: "it is a part of the time log",
    })),
    ...named.map(([name, path]) => ({ path: expandPath(String(path)), reason: `time.${name} names it` })),
  ];
}
