// The placeholders of other apps' templates. What Twill does not know stays as it is, and nothing is ever run.

import { add } from "date-fns/add";
import { stemOf } from "../name";
import { plainSlug, safeName } from "../plain-name";
import { strftime } from "../strftime";
import { formatDate } from "./date-format";
import { dateFormatOf, splitMetadata, VARIABLE } from "./foam-variables";
import { dateFormatIn, EXPRESSION } from "./zk-helpers";

export interface Given {
  title: string;
  id: string;
  date: Date;
  selection: string;
  /** The new note's, relative to the vault. */
  path: string;
  /** That of a journal entry's name. */
  entryFormat?: string;
  date_format: string;
  time_format: string;
  variables: Record<string, string>;
  /** Stands for a tab stop. */
  mark: string;
}

const WEEKDAYS = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];
const UNITS = {
  y: "years",
  q: "months",
  M: "months",
  w: "weeks",
  d: "days",
  h: "hours",
  m: "minutes",
  s: "seconds",
};

const fileName = (path: string) => path.slice(path.lastIndexOf("/") + 1);

function obsidian(template: string, given: Given): string {
  const { date, entryFormat = "" } = given;
  const dayFormat = entryFormat.replace(/^.*\//, "") || given.date_format;
  const pattern = /\{\{\s*([a-z]+)\s*(?:([+-]\d+)([yqmwdhs]))?\s*(?::([^{}\n]+))?\}\}/gi;
  return template.replace(
    pattern,
    (whole, word: string, amount?: string, unit?: keyof typeof UNITS, own?: string) => {
      const [name, format] = [word.toLowerCase(), own?.trim()];
      if (name === "title" && !format) return stemOf(fileName(given.path));
      if (name === "date" || name === "time") {
        const by = unit && {
          [UNITS[unit] ?? UNITS[unit.toLowerCase() as "d"]]: Number(amount) * (/q/i.test(unit) ? 3 : 1),
        };
        const moved = add(date, by ?? {});
        if (Number.isNaN(moved.getTime())) return whole;
        return formatDate(moved, format || (name === "date" ? given.date_format : given.time_format));
      }
      if (name === "yesterday" || name === "tomorrow")
        return formatDate(add(date, { days: name === "tomorrow" ? 1 : -1 }), format || dayFormat);
      if (!WEEKDAYS.includes(name) || !format) return whole;
      // Moment's own week starts on Sunday, and ISO's on Monday.
      const first = Number(/W/.test(entryFormat.replace(/\[.*?\]/g, "")));
      const place = (day: number) => (day + 7 - first) % 7;
      return formatDate(add(date, { days: place(WEEKDAYS.indexOf(name)) - place(date.getDay()) }), format);
    },
  );
}

function zk(template: string, given: Given): string {
  const values = new Map([
    ["title", given.title],
    ["slug title", plainSlug(given.title)],
    ["id", given.id],
    ["content", given.selection],
    ["dir", given.path.replace(/\/?[^/]*$/, "")],
    ["filename", fileName(given.path)],
    ["filename-stem", stemOf(fileName(given.path))],
    ...Object.entries(given.variables).map(([name, value]) => [`extra.${name}`, value] as const),
  ]);
  return template.replace(EXPRESSION, (whole, expression: string) => {
    const format = dateFormatIn(expression);
    return format ? strftime(given.date, format) : (values.get(expression.replace(/\s+/g, " ")) ?? whole);
  });
}

function foam(template: string, given: Given): string {
  const values = new Map([
    ["FOAM_TITLE", given.title],
    ["FOAM_TITLE_SAFE", safeName(given.title)],
    ["FOAM_SLUG", plainSlug(given.title)],
    ["FOAM_SELECTED_TEXT", given.selection],
    ["TM_FILENAME", fileName(given.path)],
    ["TM_FILENAME_BASE", stemOf(fileName(given.path))],
  ]);
  const pattern = new RegExp(String.raw`\\\$|${VARIABLE.source}`, "g");
  const fill = (text: string): string =>
    text.replace(pattern, (whole, bare?: string, braced?: string, detail?: string) => {
      const name = bare ?? braced;
      if (name === undefined) return "$";
      if (/^\d/.test(name)) return fill(detail ?? "") + given.mark;
      const format = dateFormatOf(name, detail);
      return format ? formatDate(given.date, format) : (values.get(name) ?? whole);
    });
  return fill(splitMetadata(template).text);
}

export const FILLERS = { obsidian, zk, foam };
