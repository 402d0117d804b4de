// The log: JSON lines, appended and never rewritten. Each machine writes a file of its own, and reads all.
import { randomBytes } from "node:crypto";
import fs from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { attempt, ifMissing } from "../../note/errors";
import { flush } from "../../store/durable";
import { type Draft, parseEvent, type TimeEvent } from "../model/events";
import { logStamps } from "./files";

export const randomId = (): string => randomBytes(8).toString("hex");

export const ownLogName = (): string => `log-${hostname().replace(/[^\w-]+/g, "-")}.jsonl`;

/** A torn line may have the next event right behind it. Inside a string, these quotes would be escaped. */
const EVENT_BOUNDARY = /[\r\n\0]+|(?=\{"v":)/;

/** Every event once and in order, and how many lines could not be read. */
export async function readLog(dir: string): Promise<{ events: TimeEvent[]; unreadable: number }> {
  const byId = new Map<string, TimeEvent>();
  let unreadable = 0;
  for (const name of Object.keys(logStamps(dir))) {
    const path = join(dir, name);
    const bytes = await attempt(`read ${path}`, () => fs.readFile(path).catch(ifMissing));
    for (const line of bytes?.toString().split(EVENT_BOUNDARY) ?? []) {
      const event = parseEvent(line);
      if (event) byId.set(event.id, event);
      else if (line.trim()) unreadable++;
    }
  }
  return { events: [...byId.values()].sort((a, b) => a.seq - b.seq || (a.id < b.id ? -1 : 1)), unreadable };
}

/** Numbers the events from `seq`, and returns once they are on disk. The caller holds the lock. */
export function appendToLog(dir: string, drafts: Draft[], seq: number): Promise<void> {
  const lines = drafts.map(
    (draft, i) => `${JSON.stringify({ v: 1, id: randomId(), seq: seq + i, ...draft })}\n`,
  );
  const path = join(dir, ownLogName());
  return attempt(`write ${path}`, async () => {
    await fs.mkdir(dir, { recursive: true });
    const file = await fs.open(path, "a+", 0o600);
    try {
      const { size } = await file.stat();
      const { buffer } = await file.read(Buffer.alloc(1), 0, 1, Math.max(0, size - 1));
      const afterTornLine = size > 0 && buffer.toString() !== "\n";
      await file.appendFile((afterTornLine ? "\n" : "") + lines.join(""));
      await file.sync();
      if (size === 0) await flush(dir);
    } finally {
      await file.close();
    }
  });
}
