// The date in a name that another program gave: org-roam's, a daily note's, a camera's, a screenshot's.
import { parseDate } from "./identifier";

const DAY = String.raw`((?:19|20)\d\d)([-_.]?)(\d\d)\2(\d\d)`;
// Four bare digits after a space are more often a year or an amount.
const TIME = String.raw`(?! \d{4}(?!\d))(?:[T_ -]| at )?(\d\d|\d(?=[.:]))([-_.:h]?)(\d\d)(?:\6(\d\d)(?:\d{3})?)?(?:\s?([AP]M)\b)?`;
const PATTERNS = [DAY + TIME, DAY].map((pattern) => new RegExp(String.raw`(?<!\d)${pattern}(?!\d)`, "gi"));

export function dateInName(stem: string): Date | undefined {
  for (const pattern of PATTERNS) {
    for (const [
      ,
      year,
      ,
      month,
      day,
      hour = "00",
      ,
      minute = "00",
      second = "00",
      half = "",
    ] of stem.matchAll(pattern)) {
      const date = parseDate(`${year}-${month}-${day} ${hour}:${minute}:${second} ${half}`);
      if (date) return date;
    }
  }
  return undefined;
}

/** A leading time stamp was the note's identifier, and is no part of its title. */
export const withoutStamp = (title: string): string => title.replace(/^\d{12}(?:\d\d)?[-_ ]+(?=\S)/, "");
