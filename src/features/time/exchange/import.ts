import { basename } from "node:path";
import { UserError } from "../../../core/errors";
import { eachPaced } from "../../../core/vault/pace";
import { SECOND } from "../duration";
import { readHistory } from "../history";
import type { Draft, PeriodRecord } from "../model/events";
import type { Period } from "../model/state";
import type { Tracker } from "../run/tracker";
import { parseJsonHistory } from "./json";
import type { Parsed } from "./parsed";
import { parsePommHistory } from "./pomm";

/** The format is told from the text. One bad entry refuses the file, and the error starts with `name`. */
function parseHistory(text: string, name: string): Parsed {
  try {
    const parsed = /^\s*[[{]/.test(text) ? parseJsonHistory(text) : parsePommHistory(text);
    if (parsed) return parsed;
    throw new UserError(
      text.trim() ? "it is neither Paradeiser's JSON, pomm's CSV nor Twill's JSON" : "it is empty",
    );
  } catch (error) {
    throw error instanceof UserError ? new UserError(`cannot import ${name}: ${error.message}`) : error;
  }
}

/** To the second, as the files have it. As the period's id, it also joins two machines' imports of one file. */
function identityOf({ kind, started, ended = started }: Pick<Period, "kind" | "started" | "ended">): string {
  return `${kind === "work" ? "work" : "break"}-${Math.floor(started / SECOND)}-${Math.floor(ended / SECOND)}`;
}

/** An event for each record that the log does not hold yet. A corrected period is known as it was recorded too. */
async function importEvents(
  records: PeriodRecord[],
  history: Period[],
  at: number,
  source?: string,
): Promise<Draft[]> {
  const fresh = new Map(records.map((record) => [identityOf(record), record]));
  await eachPaced(history, (period) => {
    fresh.delete(identityOf(period));
    if (period.recorded) fresh.delete(identityOf({ ...period, ...period.recorded }));
  });
  return [...fresh].map(([of, record]) => ({ type: "period.import", at, of, record, source }));
}

export async function importHistory(
  tracker: Tracker,
  { file, text }: { file?: string; text: string },
  dryRun: boolean,
) {
  const { format, records, unfinished } = parseHistory(text, file ?? "the text");
  const { listed } = await readHistory(tracker);
  const events = await importEvents(records, listed, tracker.now(), file && basename(file));
  if (!dryRun) await tracker.act(() => events);
  return { format, imported: events.length, duplicates: records.length - events.length, unfinished };
}
