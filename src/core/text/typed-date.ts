// Dates as people type them. One without a time gets the present time of day, unless it is ISO.
// The short forms are read here; `chrono-node` is loaded only for other words.
import { addDays } from "date-fns/addDays";
import { addMonths } from "date-fns/addMonths";
import { UserError } from "../errors";
import { parseDate } from "./identifier";
import { chrono } from "./libraries.cjs";

const WEEKDAYS = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];
const NAMED_DAYS = new Map(Object.entries({ now: 0, today: 0, yesterday: -1, tomorrow: 1 }));

function relative(text: string, now: Date, ahead: boolean): Date | undefined {
  const named = NAMED_DAYS.get(text);
  if (named !== undefined) return addDays(now, named);
  const [, amount, unit] = /^([+-]\d{1,4}) ?([dwmy]?)$/.exec(text) ?? [];
  if (amount && (unit === "m" || unit === "y"))
    return addMonths(now, Number(amount) * (unit === "y" ? 12 : 1));
  if (amount) return addDays(now, Number(amount) * (unit === "w" ? 7 : 1));

  const [, which, name] = /^(?:(last|next)[ -])?([a-z]{3,})$/.exec(text) ?? [];
  const weekday = name ? WEEKDAYS.findIndex((day) => day.startsWith(name)) : -1;
  if (weekday < 0) return undefined;
  const since = (now.getDay() - weekday + 7) % 7;
  if (ahead && !which) return addDays(now, (7 - since) % 7);
  return addDays(now, which === "next" ? 7 - since : -(since || (which ? 7 : 0)));
}

/** With its year last or left out, a date in figures is taken only if it can mean one day. */
function inFigures(text: string, now: Date, ahead: boolean): Date | undefined {
  const [, first = "", second = "", given, time = ""] =
    /^(\d\d?)[-/.](\d\d?)(?:[-/.](\d{4})?)?( .*)?$/.exec(text) ?? [];
  if (!first) return undefined;
  const twoDigits = (parts: (string | number)[]) => parts.map((part) => `${part}`.padStart(2, "0")).join("-");
  const iso = (...parts: string[]) => {
    const isPast = twoDigits(parts) < twoDigits([now.getMonth() + 1, now.getDate()]);
    return `${given ?? now.getFullYear() + Number(ahead && isPast)}-${twoDigits(parts)}`;
  };
  const readings = [...new Set([iso(first, second), iso(second, first)])].filter((day) => parseDate(day));
  if (readings.length > 1) throw new UserError(`"${text}" is ambiguous; write ${readings.join(" or ")}`);
  return parseDate(`${readings[0]}${time}`);
}

/** All of the text must be one date that names its day: "March" does not, and "Fri 4 March" may contradict itself. */
function inWords(text: string, now: Date, ahead: boolean): Date | undefined {
  if (!/[a-z]{3}|\d ?[dwy]\b/.test(text) || /\d[-/.]\d/.test(text) || text.length > 80) return undefined;
  // Left to itself, the library would turn "last friday" forward too.
  const forwardDate = ahead && !/\b(?:ago|last|past|before|yesterday)\b/.test(text);
  // From the start of the day, so that today's own date is not taken for a past one.
  const from = ahead ? new Date(new Date(now).setHours(0, 0, 0, 0)) : now;
  const [found] = chrono().parse(text, from, { forwardDate });
  if (!found || found.end || found.text !== text.replace(/^(?:on|by) (?=.)/, found.index > 0 ? "" : "$&"))
    return undefined;
  const { start } = found;
  const namesDay =
    start.isCertain("day") || start.isCertain("weekday") || found.tags().has("result/relativeDate");
  const date = start.date();
  if (!namesDay || (start.isCertain("weekday") && start.get("weekday") !== date.getDay())) return undefined;
  if (!start.isCertain("hour")) date.setHours(now.getHours(), now.getMinutes(), now.getSeconds());
  return date;
}

/** A bare weekday is the last one, as for a journal. With `ahead` it is the coming one, and so is "3 March". */
export function readDate(typed: string, now = new Date(), { ahead = false } = {}): Date {
  const text = typed.trim().toLowerCase().replace(/\s+/g, " ");
  const date =
    parseDate(typed) ??
    relative(text, now, ahead) ??
    inFigures(text, now, ahead) ??
    inWords(text, now, ahead);
  if (date && date.getFullYear() > 0 && date.getFullYear() < 10_000) return date;
  throw new UserError(`"${typed}" is not a date; write it as 2026-05-14, 2026-05-14T14:30, -3d or friday`);
}
