// pomm.el writes a row at each change of status or period. A period lasts until the next one's row.

import { MINUTE, SECOND } from "../duration";
import type { PeriodRecord } from "../model/events";
import type { Parsed } from "./parsed";
import { pommRows, type Row } from "./pomm-rows";

interface Stretch {
  first: Row;
  ended: number;
  spent: number;
  context: string;
  /** The timer was stopped, and did not go on to the next period. */
  stopped: boolean;
}

function stretchesOf(rows: Row[]): { stretches: Stretch[]; unfinished: number } {
  const stretches: Stretch[] = [];
  let open: { first: Row; latest: Row; spent: number } | undefined;
  for (const row of rows) {
    const stopped = row.status === "stopped" || row.period === "nil";
    if (open) {
      const { first, latest } = open;
      if (latest.status === "running") open.spent += row.at - latest.at;
      open.latest = row;
      if (!stopped && row.period === first.period && row.iteration === first.iteration) continue;
      // Setting the context writes no row, so one that was set on the way shows only in the next.
      const context = latest.context || row.context;
      stretches.push({ first, ended: row.at, spent: open.spent, context, stopped });
    }
    open = stopped ? undefined : { first: row, latest: row, spent: 0 };
  }
  return { stretches, unfinished: open ? 1 : 0 };
}

/** The file does not say how long a period was meant to be; those that ran out show it. */
function usualLength(stretches: Stretch[], period: string): number | undefined {
  const lengths = stretches
    .filter((one) => one.first.period === period && !one.stopped)
    .map((one) => one.spent);
  return lengths.sort((a, b) => a - b)[Math.floor((lengths.length - 1) / 2)];
}

const KINDS: Record<string, PeriodRecord["kind"]> = { work: "work", "long-break": "long-break" };
const POMM_WORK_PERIOD = 25 * MINUTE;
/** It switches on the first tick after the deadline. */
const TICKS = 5 * SECOND;

export function parsePommHistory(text: string): Parsed | undefined {
  const table = pommRows(text);
  if (!table) return undefined;
  const { stretches, unfinished } = stretchesOf(table.rows.toSorted((a, b) => a.at - b.at));
  const periods = table.thirdTime ? [] : ["work", "short-break", "long-break"];
  const usual = new Map(periods.map((period) => [period, usualLength(stretches, period)]));
  const records = stretches.map(({ first, ended, spent, context, stopped }): PeriodRecord => {
    const length = usual.get(first.period);
    const cutShort = stopped && spent < (length ?? POMM_WORK_PERIOD) - TICKS;
    // A period ends only when Emacs next runs, which can be the next morning.
    const bank = first.period === "break" ? first.bank : undefined;
    const counted = length && spent > 3 * length ? length : Math.min(spent, bank ?? spent);
    return {
      method: table.thirdTime ? "third-time" : "pomodoro",
      kind: KINDS[first.period] ?? "break",
      outcome: !table.thirdTime && first.period === "work" && cutShort ? "cancelled" : "finished",
      ...{ started: first.at, ended, spent: counted },
      ...{ context: context || undefined, interruptions: [], annotations: [] },
    };
  });
  return { format: table.thirdTime ? "pomm-third-time" : "pomm", records, unfinished };
}
