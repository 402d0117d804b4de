import {
  addDays,
  addMonths,
  addYears,
  type Day,
  parseISO,
  startOfDay,
  startOfMonth,
  startOfWeek,
  startOfYear,
} from "date-fns";
import { UserError } from "../../../core/errors";

/** Whole local days; `to` is the first moment after them. */
export interface Range {
  from: number;
  to: number;
}

/** A day that starts in a skipped hour starts at 01:00, and the next must not. */
export const nextDay = (day: number): number => startOfDay(addDays(day, 1)).getTime();

const span = (from: Date, add: (date: Date, amount: number) => Date, amount = 1): Range => ({
  from: startOfDay(from).getTime(),
  to: startOfDay(add(from, amount)).getTime(),
});

function named(name: string, now: number, weekStartsOn: Day): Range | undefined {
  const [week, month] = [startOfWeek(now, { weekStartsOn }), startOfMonth(now)];
  return new Map([
    ["today", span(new Date(now), addDays)],
    ["yesterday", span(addDays(now, -1), addDays)],
    ["week", span(week, addDays, 7)],
    ["last-week", span(addDays(week, -7), addDays, 7)],
    ["month", span(month, addMonths)],
    ["last-month", span(addMonths(month, -1), addMonths)],
    ["year", span(startOfYear(now), addYears)],
  ]).get(name);
}

function dated(text: string): Range | undefined {
  const date = /^(19[7-9]|2[01]\d)\d(-\d\d){0,2}$/.test(text) ? parseISO(text) : undefined;
  if (!date || Number.isNaN(date.getTime())) return undefined;
  return span(date, text.length === 4 ? addYears : text.length === 7 ? addMonths : addDays);
}

/** `extent` is that of the log, and stands in for an end that is left out. */
export function parseRange(text: string, now: number, weekStart: Day, extent: Range): Range {
  const whole = { from: startOfDay(extent.from).getTime(), to: nextDay(extent.to) };
  const parts = text === "all" ? ["", ""] : text.split("..").map((part) => part.trim());
  const ends = parts.map((part) => (part ? (named(part, now, weekStart) ?? dated(part)) : whole));
  const [first, last] = [ends[0], ends.at(-1)];
  if (!first || !last || ends.length > 2) {
    const forms =
      "today, yesterday, week, last-week, month, last-month, year, all, 2026-03, 2026-03-02 or FROM..TO";
    throw new UserError(`bad range ${JSON.stringify(text)}; use ${forms}`);
  }
  if (first.from < last.to) return { from: first.from, to: last.to };
  if (parts.includes("")) return first === whole ? last : first;
  throw new UserError(`the range ${JSON.stringify(text)} ends before it starts`);
}

export function daysOf({ from, to }: Range): number[] {
  const days = [];
  for (let day = from; day < to; day = nextDay(day)) days.push(day);
  return days;
}
