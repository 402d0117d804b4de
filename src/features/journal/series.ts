// How the entries of one period are known and named.
import { lightFormat } from "date-fns/lightFormat";
import type { Options } from "../../core/api/options";
import { WEEKDAYS } from "../../core/api/options/week";
import { type Period, startOfPeriod } from "../../core/text/calendar";
import { hasPlainNames, requireKnown } from "../../core/vault/conventions";
import type { Vault } from "../../core/vault/vault";

export interface Series {
  period: Period;
  /** 0 for Sunday. */
  weekStart: number;
  folder: string;
  /** That of an entry's name. Without one, entries are known by `tag` and called by `title`. */
  format: string;
  tag: string;
  title: string;
  template: string;
}

type Usual = [tag: string, format: string, title: string];

/** Only weeks from Sunday and from Monday have numbers that people agree on. */
const WEEKS: Usual[] = [
  ["weekly", "gggg-[W]ww", "[Week] w [of] gggg"],
  ["weekly", "GGGG-[W]WW", "[Week] W [of] GGGG"],
];
const USUAL: Record<Period, Usual> = {
  day: ["", "YYYY-MM-DD", ""],
  week: ["weekly", "[Week of] YYYY-MM-DD", "[Week of] D MMMM YYYY"],
  month: ["monthly", "YYYY-MM", "MMMM YYYY"],
  quarter: ["quarterly", "YYYY-[Q]Q", "[Q]Q YYYY"],
  year: ["yearly", "YYYY", "YYYY"],
};

export const dayOf = (moment: Date): string => lightFormat(moment, "yyyy-MM-dd");
export const noonOf = (day: string): Date => new Date(`${day}T12:00`);

export const firstDayOf = ({ period, weekStart }: Series, moment: Date): string =>
  dayOf(startOfPeriod(moment, period, weekStart));

export async function seriesOf(vault: Vault, { journal, time }: Options, period: Period): Promise<Series> {
  requireKnown(vault, `journal.periods.${period}`);
  const [place, chosenStart] = [journal.periods[period], WEEKDAYS.indexOf(time.week_start)];
  const [tag, usualFormat, title] = (period === "week" && WEEKS[chosenStart]) || USUAL[period];
  // The names of the vault's weeks say when they start, for a day's {{monday}} too.
  const weeks = journal.periods.week.format;
  const namedStart = weeks ? (await import("./week-format")).weekStartIn(weeks) : undefined;
  return {
    period,
    weekStart: namedStart ?? chosenStart,
    folder: place.format ? place.folder : place.folder || journal.folder,
    format: place.format || (hasPlainNames(vault) ? usualFormat : ""),
    tag: place.tag ?? (tag || journal.tag),
    title: place.title_format ?? (title || journal.title_format),
    template: place.template,
  };
}
