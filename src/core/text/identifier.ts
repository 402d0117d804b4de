// Identifiers are local times, to the second.
import { lightFormat } from "date-fns/lightFormat";
import { parseISO } from "date-fns/parseISO";
import { UserError } from "../errors";
import { isDateId } from "./name";

export const idAt = (date: Date): string => lightFormat(date, "yyyyMMdd'T'HHmmss");

/** An identifier that the user chose. */
export function checkedId(given: string, isTaken: (id: string) => boolean): string {
  const id = given.normalize("NFC");
  if (!/^[\p{L}\p{M}\p{N}]+(?:[-_=][\p{L}\p{M}\p{N}]+)*$/u.test(id))
    throw new UserError(
      `"${id}" cannot be an identifier; use letters and digits, with single - _ = between them`,
    );
  if (isTaken(id)) throw new UserError(`another file has the identifier ${id}`);
  return id;
}

/** The first moment from `date` on whose identifier is free. */
export function freeMoment(date: Date, isTaken: (id: string) => boolean): Date {
  let moment = date;
  while (isTaken(idAt(moment))) moment = new Date(moment.getTime() + 1000);
  return moment;
}

const WRITTEN_DATE =
  /^[[<]?(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:\s+\p{L}{2,}\.?)?(?:(?:T|,?\s+)(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)?\s*([ap]m)?\s*(Z|[+-]\d\d:?\d\d)?)?[\]>]?$/iu;

/** A date that starts with its year: ISO, an Org timestamp or an identifier. Local unless it names a zone. */
export function parseDate(written: string): Date | undefined {
  let iso = written.trim();
  if (!isDateId(iso)) {
    const match = WRITTEN_DATE.exec(iso);
    if (!match) return undefined;
    const [, year, month = "", day = "", hour = "0", minute = "00", second = "", half, zone = ""] = match;
    const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : hour;
    const two = (value: string | number) => String(value).padStart(2, "0");
    iso = `${year}-${two(month)}-${two(day)}T${two(hours)}:${minute}${second}${zone.toUpperCase()}`;
  }
  const date = parseISO(iso);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** Hands out free identifiers, each once. Many files with the same time take no longer than with different ones. */
export function idDispenser(isTaken: (id: string) => boolean): (date: Date) => string {
  const given = new Set<string>();
  /** From a second that is taken, to a later one that may be free. */
  const onward = new Map<number, number>();
  return (date) => {
    const passed: number[] = [];
    let second = Math.floor(date.getTime() / 1000);
    for (; ; second = onward.get(second) ?? second + 1) {
      passed.push(second);
      const id = idAt(new Date(second * 1000));
      if (given.has(id) || isTaken(id)) continue;
      given.add(id);
      for (const taken of passed) onward.set(taken, second + 1);
      return id;
    }
  };
}
