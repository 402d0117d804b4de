// Dates as people type them. One without a time gets the present time of day, unless it is ISO.
import { addDays } from "date-fns/addDays";
import { addMonths } from "date-fns/addMonths";
import { UserError } from "../errors";
import { parseDate } from "./identifier";

const WEEKDAYS = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];
const NAMED_DAYS = new Map(Object.entries({ now: 0, today: 0, yesterday: -1, tomorrow: 1 }));

function relative(text: string, now: Date): Date | undefined {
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
  return addDays(now, which === "next" ? 7 - since : -(since || (which ? 7 : 0)));
}

/** With its year last, a date is taken only if it can mean one day. */
function yearLast(text: string): Date | undefined {
  const [, first = "", second = "", year, time = ""] =
    /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})( .*)?$/.exec(text) ?? [];
  if (!year) return undefined;
  const iso = (...parts: string[]) => [year, ...parts.map((part) => part.padStart(2, "0"))].join("-");
  const readings = [...new Set([iso(first, second), iso(second, first)])].filter((day) => parseDate(day));
  if (readings.length > 1) throw new UserError(`"${text}" is ambiguous; write ${readings.join(" or ")}`);
  return parseDate(`${readings[0]}${time}`);
}

export function readDate(typed: string, now = new Date()): Date {
  const text = typed.trim().toLowerCase();
  const date = parseDate(typed) ?? relative(text, now) ?? yearLast(text);
  if (date && date.getFullYear() > 0 && date.getFullYear() < 10_000) return date;
  throw new UserError(`"${typed}" is not a date; write it as 2026-05-14, 2026-05-14T14:30, -3d or friday`);
}
