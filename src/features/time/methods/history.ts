import fs from "node:fs/promises";
import type { Day } from "date-fns";
import * as v from "valibot";
import { method } from "../../../core/api/method";
import { WEEKDAYS } from "../../../core/api/options/week";
import { optionalFlag, optionalText } from "../../../core/api/params";
import type { Session } from "../../../core/api/session";
import { expandPath } from "../../../core/disk/folders";
import { attempt, UserError } from "../../../core/errors";
import { decode, withoutBom } from "../../../core/text/encoding";
import { readHistory } from "../history";
import { openTracker } from "../open-tracker";
import { noteLookup } from "../subject";

async function historyIn(session: Session, text: string) {
  const { parseRange } = await import("../report/range");
  const tracker = await openTracker(session);
  const now = tracker.now();
  const weekStart = WEEKDAYS.indexOf((await session.options()).time.week_start) as Day;
  const widest = parseRange(text, now, weekStart, { from: 0, to: now });
  const { periods, unreadable } = await readHistory(tracker, widest.from);
  const from = Math.min(now, periods[0]?.started ?? now);
  const to = periods.reduce((latest, { ended = now }) => Math.max(latest, ended), now);
  return { periods, unreadable, now, weekStart, range: parseRange(text, now, weekStart, { from, to }) };
}

async function textToImport(session: Session, { path, text }: { path?: string; text?: string }) {
  if (text !== undefined && path === undefined) return { name: "the text", text };
  if (path === undefined || text !== undefined) throw new UserError('give either "path" or "text"');
  const { notes_dir, legacy_encoding } = await session.options();
  const name = expandPath(path, notes_dir);
  const decoded = decode(await attempt(`read ${name}`, () => fs.readFile(name)), legacy_encoding);
  const isUnicode = decoded.encoding.startsWith("utf-");
  if (!isUnicode || !decoded.text.isWellFormed()) {
    const outcome = isUnicode ? "stray bytes become \ufffd" : `it is read as ${decoded.encoding}`;
    session.editor.notify(`${name} is not UTF-8, so ${outcome}; legacy_encoding names its code page`, "warn");
  }
  return { name, text: decoded.text.toWellFormed() };
}

export const reportMethods = {
  "time.report": method({
    description: "Focus time in a range of days, as numbers and as Markdown.",
    params: {
      range: v.optional(v.string(), "today"),
      by: v.optional(v.picklist(["day", "context", "note", "tag"]), "day"),
    },
    async run({ range: text, by }, session) {
      const { summarise } = await import("../report/summary");
      const { toMarkdown } = await import("../report/markdown");
      const { periods, unreadable, now, weekStart, range } = await historyIn(session, text);
      const tied = by === "note" || by === "tag" ? periods.flatMap(({ note }) => note ?? []) : [];
      const summary = await summarise(
        periods,
        range,
        by,
        now,
        await noteLookup(session, new Set(tied), by === "note"),
      );
      return { ...summary, unreadable, markdown: toMarkdown(summary, weekStart) };
    },
  }),
  "time.export": method({
    description: "The periods that ended in a range of days, as JSON or CSV text.",
    params: { range: v.optional(v.string(), "all"), format: v.optional(v.picklist(["json", "csv"]), "json") },
    async run({ range: text, format }, session) {
      const { toCsv, toJson } = await import("../exchange/export");
      const { periods, range } = await historyIn(session, text);
      const chosen = periods.filter(
        ({ ended }) => ended !== undefined && ended >= range.from && ended < range.to,
      );
      return { count: chosen.length, text: await (format === "csv" ? toCsv : toJson)(chosen) };
    },
  }),
  "time.import": method({
    description: "Adds the periods of Paradeiser's JSON, pomm's CSV or Twill's JSON that the log lacks.",
    params: { path: optionalText, text: optionalText, dry_run: optionalFlag },
    async run(given, session) {
      const { importEvents, parseHistory } = await import("../exchange/import");
      const { name, text } = await textToImport(session, given);
      const { format, records, unfinished } = parseHistory(withoutBom(text), name);
      const tracker = await openTracker(session);
      const events = await importEvents(records, (await readHistory(tracker)).periods, tracker.now());
      if (!given.dry_run) await tracker.act(() => events);
      return { format, imported: events.length, duplicates: records.length - events.length, unfinished };
    },
  }),
};
