// The history as a list that can be corrected: its periods, and the imports that brought some of them.
import { UserError } from "../../core/errors";
import { isoTime } from "./duration";
import { readHistory } from "./history";
import type { Draft } from "./model/events";
import type { Period } from "./model/state";
import type { Range } from "./report/range";
import { type Correction, correctionOf, isShortened } from "./rules/corrections";
import type { Tracker } from "./run/tracker";
import { describePeriod } from "./status";

const describeListed = (period: Period, now: number) => ({
  ...describePeriod(period, now),
  key: period.id,
  imported: period.imported !== undefined,
  shortened: isShortened(period),
  discarded: period.discarded === true,
});

export type ListedPeriod = ReturnType<typeof describeListed>;

/** The last `limit` of those that touch the range, oldest first. */
export function listPeriods(periods: Period[], { from, to }: Range, limit: number, now: number) {
  const touching = periods.filter(({ started, ended = now }) => ended >= from && started < to);
  return { total: touching.length, periods: touching.slice(-limit).map((one) => describeListed(one, now)) };
}

/** Returns the period as it is afterwards. */
export async function correctPeriod(tracker: Tracker, id: number | string, how: Correction) {
  const event = correctionOf((await readHistory(tracker)).listed, id, how, tracker.now());
  await tracker.act(() => [event]);
  const corrected = (await readHistory(tracker)).listed.find((one) => one.id === event.of);
  return corrected ? describeListed(corrected, tracker.now()) : {};
}

/** The events of one import share their time. Those that were taken back keep their numbers. */
function importsIn(all: Period[]) {
  const byTime = new Map<number, Period[]>();
  for (const period of all.toSorted((a, b) => a.number - b.number)) {
    if (!period.imported) continue;
    const periods = byTime.get(period.imported.at) ?? [];
    byTime.set(period.imported.at, periods);
    periods.push(period);
  }
  return [...byTime].map(([at, periods], index) => ({
    periods,
    row: {
      id: index + 1,
      at: isoTime(at),
      source: periods[0]?.imported?.source,
      periods: periods.length,
      from: isoTime(periods.reduce((first, one) => Math.min(first, one.started), Number.MAX_VALUE)),
      to: isoTime(periods.reduce((last, one) => Math.max(last, one.ended ?? 0), 0)),
      taken_back: periods.every((one) => one.unimported),
    },
  }));
}

export const listImports = (all: Period[]) => importsIn(all).map(({ row }) => row);

export type ListedImport = ReturnType<typeof listImports>[number];

/** Without `id`, the latest import that still stands. */
export async function unimport(tracker: Tracker, id: number | undefined, dryRun: boolean) {
  const imports = importsIn((await readHistory(tracker)).all);
  const chosen = imports.findLast(({ row }) => (id === undefined ? !row.taken_back : row.id === id));
  if (!chosen) throw new UserError(id ? `there is no import ${id}` : "there is no import to take back");
  if (chosen.row.taken_back) throw new UserError(`import ${id} is already taken back`);
  const standing = chosen.periods.filter((one) => !one.unimported);
  if (!dryRun)
    await tracker.act(({ now }) =>
      standing.map(({ id: of }): Draft => ({ type: "period.unimport", at: now, of })),
    );
  return { ...chosen.row, taken_back: !dryRun };
}
