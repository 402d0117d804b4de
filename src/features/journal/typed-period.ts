// A week, month, quarter or year as people type it.
import { addDays } from "date-fns/addDays";
import { getISOWeek } from "date-fns/getISOWeek";
import { UserError } from "../../core/errors";
import { addPeriods, type Period, startOfPeriod } from "../../core/text/calendar";

const STEPS = new Map(Object.entries({ this: 0, last: -1, previous: -1, next: 1 }));

/** Its Thursday, which lies in the week of that number whichever day starts it. */
function numberedWeek(year: number, week: number, weekStart: number): Date {
  // A week from Sunday is the first if it holds 1 January; one of ISO's, if it holds the 4th.
  const first = startOfPeriod(new Date(year, 0, weekStart === 0 ? 1 : 4), "week", weekStart === 0 ? 0 : 1);
  const thursday = addDays(first, 7 * (week - 1) + (weekStart === 0 ? 4 : 3));
  const exists =
    weekStart === 0 ? addDays(thursday, 2).getFullYear() === year : getISOWeek(thursday) === week;
  if (!exists) throw new UserError(`${year} has no week ${week}`);
  return thursday;
}

/** A day in it. Undefined for words that name no period, which may still be a date. */
export function readPeriod(typed: string, period: Period, weekStart: number, now = new Date()) {
  const text = typed.trim().toLowerCase();
  if (period === "day") return undefined;
  const word = text.replace(new RegExp(`[ -]${period}$`), "");
  const steps = STEPS.get(word) ?? (/^[+-]\d{1,3}$/.test(text) ? Number(text) : undefined);
  if (steps !== undefined) return addPeriods(startOfPeriod(now, period, weekStart), period, steps);
  const [, own, kind, number] = /^(?:([1-9]\d{3})[ -]?)?([wq])(\d\d?)$/.exec(text) ?? [];
  const year = Number(own ?? now.getFullYear());
  if (kind === "w") return numberedWeek(year, Number(number), weekStart);
  if (kind === "q" && !/^[1-4]$/.test(number ?? "")) throw new UserError(`${year} has no quarter ${number}`);
  if (kind === "q") return new Date(year, 3 * (Number(number) - 1));
  const [, whole, month = "1"] = /^([1-9]\d{3})(?:-(0?[1-9]|1[0-2]))?$/.exec(text) ?? [];
  return whole ? new Date(Number(whole), Number(month) - 1) : undefined;
}
