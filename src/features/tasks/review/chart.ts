// Focus time as lines of fixed width, which read the same in Markdown and in Org.
import { noonOf } from "../../journal/series";
import { heatMap } from "../../time/report/heat-map";
import { bar, timeText } from "../../time/report/markdown";
import type { Group } from "../../time/report/summary";

const LONGEST_MONTH = 31;

function bars(rows: [label: string, work: number][]): string[] {
  const most = Math.max(1, ...rows.map(([, work]) => work));
  return rows.map(([label, work]) =>
    `${label} ${(work ? timeText(work) : "").padStart(8)} ${bar(work, most)}`.trimEnd(),
  );
}

const named = (day: string, parts: Intl.DateTimeFormatOptions) => noonOf(day).toLocaleDateString("en", parts);

/** A bar for each day. Past a month, one for each month, and a calendar. */
export function chartOf(days: Group[], weekStart: number): string[] {
  if (days.length <= LONGEST_MONTH)
    return bars(
      days.map(({ name, work }) => [`${named(name, { weekday: "short" })} ${name.slice(8)}`, work]),
    );
  const months = new Map<string, number>();
  for (const { name, work } of days) months.set(name.slice(0, 7), (months.get(name.slice(0, 7)) ?? 0) + work);
  const label = (month: string) => named(`${month}-01`, { month: "short", year: "numeric" });
  return [...bars([...months].map(([month, work]) => [label(month), work])), "", ...heatMap(days, weekStart)];
}
