// Durations as users type them, and as Twill shows them. All are milliseconds inside.
import { UserError } from "../../core/errors";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
const LONGEST = 366 * DAY;

const NUMBER = String.raw`(\d+(?:[.,]\d+)?|[.,]\d+)`;
const part = (unit: string) => String.raw`(?:${NUMBER}\s*(?:${unit})\s*)?`;
// The last group is a bare number: minutes, or after a unit the next smaller one, as in `1h30`.
const LENGTH = new RegExp(
  `^${part("h|hrs?|hours?")}${part("m|mins?|minutes?")}${part("s|secs?|seconds?")}${NUMBER}?$`,
  "i",
);
const TIME_OF_DAY = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/;

/** A length such as `5`, `90s` or `1h30m`; undefined for anything else. */
export function lengthOf(given: string | number): number | undefined {
  const match = LENGTH.exec(String(given).trim());
  if (!match?.[0]) return undefined;
  const [, hours, minutes, seconds, bare] = match;
  if (seconds && bare) return undefined;
  const value = (digits = "0") => Number(digits.replace(",", "."));
  const length =
    value(hours) * HOUR +
    value(minutes) * MINUTE +
    value(seconds) * SECOND +
    value(bare) * (minutes ? SECOND : MINUTE);
  return length <= LONGEST ? Math.round(length) : undefined;
}

/** The next time that the local clock shows this, so a change of daylight-saving time is allowed for. */
function nextTimeOfDay(text: string, now: number): number | undefined {
  const match = TIME_OF_DAY.exec(text);
  if (!match) return undefined;
  const today = new Date(now);
  const clock = [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)];
  const on = (days: number) =>
    new Date(today.getFullYear(), today.getMonth(), today.getDate() + days, ...clock);
  return (on(0).getTime() > now ? on(0) : on(1)).getTime();
}

/** When a length or a time of day, given at `now`, ends. */
export function deadlineOf(given: string | number, now: number): number {
  const deadline = nextTimeOfDay(String(given).trim(), now) ?? now + (lengthOf(given) ?? 0);
  if (deadline > now) return deadline;
  throw new UserError(
    `bad duration ${JSON.stringify(given)}; use 5 (minutes), 90s, 1.5h, 1h30m, 16:00 or 16:00:30`,
  );
}

const two = (value: number) => String(value).padStart(2, "0");

/** `04:59`, or `1:04:59`. */
export function clockText(seconds: number): string {
  const rest = `${two(Math.floor(seconds / 60) % 60)}:${two(seconds % 60)}`;
  return seconds >= 3600 ? `${Math.floor(seconds / 3600)}:${rest}` : rest;
}

/** `1h 30m`, or `1m 30s`. */
export function lengthText(length: number): string {
  const seconds = Math.round(length / SECOND);
  const parts = [`${Math.floor(seconds / 3600)}h`, `${Math.floor(seconds / 60) % 60}m`, `${seconds % 60}s`];
  return parts.filter((text) => !text.startsWith("0")).join(" ") || "0m";
}

/** To the minute, unless that would be nothing. */
export const roundLengthText = (length: number): string =>
  lengthText(length < MINUTE ? length : Math.round(length / MINUTE) * MINUTE);

/** Local time as ISO 8601, with its offset. */
export function isoTime(at: number): string {
  const offset = -new Date(at).getTimezoneOffset();
  const zone = `${offset < 0 ? "-" : "+"}${two(Math.floor(Math.abs(offset) / 60))}:${two(Math.abs(offset) % 60)}`;
  return new Date(at + offset * MINUTE).toISOString().slice(0, 19) + zone;
}

export const dayOf = (at: number): string => isoTime(at).slice(0, 10);
export const timeOfDay = (at: number): string => isoTime(at).slice(11, 16);

/** `16:00` today, and with its date on other days. */
export const momentText = (at: number, now: number): string =>
  dayOf(at) === dayOf(now) ? timeOfDay(at) : `${dayOf(at)} ${timeOfDay(at)}`;
