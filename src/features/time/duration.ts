// Lengths and times as Twill shows them. All are milliseconds inside.
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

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
const timeOfDay = (at: number): string => isoTime(at).slice(11, 16);

/** `16:00` today, and with its date on other days. */
export const momentText = (at: number, now: number): string =>
  dayOf(at) === dayOf(now) ? timeOfDay(at) : `${dayOf(at)} ${timeOfDay(at)}`;

/** `25m, until 16:00`. Seconds matter only in a short one. */
export const spanText = (length: number, deadline: number, now: number): string =>
  `${length < HOUR ? lengthText(length) : roundLengthText(length)}, until ${momentText(deadline, now)}`;
