import { parseISO } from "date-fns";

// Year first only: 01/02/2024 is ambiguous. ActiveSupport 3 wrote `2013/07/16 17:07:00 +0200`.
const DATE_AND_TIME =
  /^(\d{4})[-/](\d\d)[-/](\d\d)[T ]+(\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;

/** Seconds since 1970, or a date and a time, which is local unless it has an offset. */
export function timestampOf(given: string): number | undefined {
  const text = given.trim();
  if (/^\d{9,10}([.,]\d+)?$/.test(text)) return Math.round(Number(text.replace(",", ".")) * 1000);
  const [, year, month, day, hour = "", rest, zone = ""] = DATE_AND_TIME.exec(text) ?? [];
  const iso = `${year}-${month}-${day}T${hour.padStart(2, "0")}${rest}${zone.toUpperCase().replace("UTC", "Z")}`;
  const time = parseISO(iso).getTime();
  return time >= 0 ? time : undefined;
}

export const TIMESTAMP_FORMS = "seconds since 1970, or a time such as 2026-03-02 09:00:00";
