import { UserError } from "../../../core/errors";
import { eachPaced } from "../../../core/vault/pace";
import { SECOND } from "../duration";
import type { Draft, PeriodRecord } from "../model/events";
import type { Period } from "../model/state";
import { parseJsonHistory } from "./json";
import type { Parsed } from "./parsed";
import { parsePommHistory } from "./pomm";

/** The format is told from the text. One bad entry refuses the file, and the error starts with `name`. */
export function parseHistory(text: string, name: string): Parsed {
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

/** An event for each record that the log does not hold yet. */
export async function importEvents(
  records: PeriodRecord[],
  history: Period[],
  now: number,
): Promise<Draft[]> {
  const fresh = new Map(records.map((record) => [identityOf(record), record]));
  await eachPaced(history, (period) => fresh.delete(identityOf(period)));
  return [...fresh].map(([of, record]) => ({ type: "period.import", at: now, of, record }));
}
