// Listing and correcting the history, and the sample hooks.
import { columns } from "../../../core/api/shell/columns";
import { type Command, DRY_RUN, silent, wholeNumberFrom } from "../../../core/api/shell/command";
import { count } from "../../../core/text/words";
import { clockText, momentText } from "../duration";
import type { ListedImport, ListedPeriod } from "../periods";
import { labelOf } from "../status";

const idFrom = (word?: string) => wholeNumberFrom(word, "a period's number");
const dated = (time: string) => time.slice(0, 16).replace("T", " ");
const table = (header: string[], rows: string[][]) => (rows.length > 0 ? columns([header, ...rows]) : []);

const periodRow = (one: ListedPeriod) => [
  String(one.id),
  dated(one.started),
  one.ended ? momentText(Date.parse(one.ended), Date.parse(one.started)) : "-",
  clockText(one.elapsed),
  labelOf(one),
  one.discarded ? "discarded" : one.shortened ? "shortened" : (one.outcome ?? "running"),
  one.context ?? one.task ?? one.note_title ?? one.note ?? "",
];

const importRow = (one: ListedImport) => [
  ...[String(one.id), dated(one.at), String(one.periods), one.from.slice(0, 10), one.to.slice(0, 10)],
  (one.source ?? "-") + (one.taken_back ? " (taken back)" : ""),
];

const onOne = (method: string, summary: string) =>
  silent({ summary, args: "NUMBER" }, method, ({ args }) => ({ id: idFrom(args[0]) }));

export const historyCommands: Record<string, Command> = {
  periods: {
    summary: "Print the periods with their numbers: week, today, all, FROM..TO",
    args: "[RANGE]",
    async run({ args, call }) {
      const params = { range: args[0], limit: Number.MAX_SAFE_INTEGER };
      const result = await call<{ periods: ListedPeriod[] }>("time.periods", params);
      const header = ["#", "Start", "End", "Length", "Kind", "State", "About"];
      return { result, lines: table(header, result.periods.map(periodRow)) };
    },
  },
  shorten: silent(
    { summary: "Make a period end earlier: after a length, or at a time", args: "NUMBER WHEN..." },
    "time.shorten",
    ({ args: [number, ...words] }) => ({ id: idFrom(number), to: words.join(" ") }),
  ),
  discard: onOne("time.discard", "Take a period out of every report and export"),
  restore: onOne("time.restore", "Take back a period's discarding, or else its shortening"),
  imports: {
    summary: "Print the imports with their numbers",
    async run({ call }) {
      const result = await call<ListedImport[]>("time.imports");
      return {
        result,
        lines: table(["#", "Imported", "Periods", "From", "To", "File"], result.map(importRow)),
      };
    },
  },
  unimport: {
    summary: "Take back an import; without a number, the latest",
    args: "[NUMBER]",
    flags: DRY_RUN,
    async run({ args, call, has }) {
      const params = { id: wholeNumberFrom(args[0], "an import's number"), dry_run: has("dry-run") };
      const result = await call<ListedImport>("time.unimport", params);
      const line = `would take back import ${result.id}, of ${count(result.periods, "period")}`;
      return { result, lines: params.dry_run ? [line] : [] };
    },
  },
  init: {
    summary: "Write sample hooks, and print their paths",
    async run({ call }) {
      const result = await call<{ written: string[]; kept: string[] }>("time.sample_hooks");
      return { result, lines: [...result.written, ...result.kept].sort() };
    },
  },
};
