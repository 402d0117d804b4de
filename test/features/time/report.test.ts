import { afterEach, expect, test } from "vitest";
import { dayOf } from "../../../src/features/time/duration";
import { daysOf, parseRange } from "../../../src/features/time/report/range";
import { makeVault } from "../../support/vault";
import { MINUTE } from "./support";

afterEach(() => {
  process.env.TZ = "UTC";
});

function period(started, minutes, more = {}) {
  const ended = new Date(Date.parse(started) + minutes * MINUTE).toISOString();
  const base = { method: "pomodoro", kind: "work", outcome: "finished", interruptions: [], annotations: [] };
  return { ...base, started, ended, elapsed: minutes * 60, ...more };
}

async function vaultWith(periods, files = {}, options = {}) {
  const vault = makeVault(files, options);
  await vault.call("time.import", { text: JSON.stringify({ format: "twill-time", version: 1, periods }) });
  return vault;
}

const at = "2026-03-02T09:05Z";
const WEEK = [
  period("2026-03-02T09:00Z", 25, {
    context: "a|b [[c]]",
    interruptions: [false, false, true].map((external) => ({ at, external })),
    annotations: [{ at, text: "<b>good</b>\n# start" }],
  }),
  period("2026-03-02T09:25Z", 5, { kind: "break" }),
  period("2026-03-02T10:00Z", 10, { outcome: "cancelled" }),
  period("2026-03-04T10:00Z", 70, { method: "third-time", context: "論文" }),
  period("2026-03-09T10:00Z", 25),
];

test("a report is Markdown with totals, a bar chart, a calendar and annotations", async () => {
  const { markdown } = await (await vaultWith(WEEK)).call("time.report", { range: "2026-03-02..2026-03-08" });
  expect(markdown).toBe(`## Focus time, 2026-03-02 to 2026-03-08

- 1h 45m of work
- 1 pomodoro finished, 1 cancelled
- 2 internal and 1 external interruption
- 1 break, 5m in all

### By day

| Day        |   Work | Done | Cancelled | Int/Ext | Breaks |              |
| ---------- | -----: | ---: | --------: | ------: | -----: | ------------ |
| 2026-03-02 |    35m |    1 |         1 |     2/1 |      1 | ██████       |
| 2026-03-04 | 1h 10m |    0 |         0 |     0/0 |      0 | ████████████ |

### Calendar

\`\`\`text
     Mon    Tue    Wed    Thu    Fri    Sat    Sun
Mar   2 ▒▒   3 ··   4 ██   5 ··   6 ··   7 ··   8 ··

none · ░ ▒ ▓ █ 1h 10m
\`\`\`

### Annotations

- 2026-03-02 09:00 (a\\|b \\[\\[c\\]\\]): \\<b\\>good\\</b\\> \\# start
`);
});

test("by context, most work first", async () => {
  const { groups, markdown } = await (await vaultWith(WEEK)).call("time.report", {
    range: "2026-03",
    by: "context",
  });
  expect(groups.map(({ name, work }) => [name, work / 60])).toEqual([
    ["論文", 70],
    ["", 35],
    ["a|b [[c]]", 25],
  ]);
  expect(markdown).toContain("| 論文           | 1h 10m |");
  expect(markdown).toContain("| (no context)   |    35m |");
});

test("a year's calendar has a column for each week, and weeks start on the chosen day", async () => {
  const vault = await vaultWith(WEEK, {}, { time: { week_start: "sunday" } });
  const { markdown } = await vault.call("time.report", { range: "2026" });
  expect(markdown).toMatch(/\n2026 Jan +Feb +Mar .* Dec\nSun {3}·{52}\nMon {3}·{8}▒▒·{42}\n/);
});

test("time is shared at local midnight, also when daylight saving skips that hour", async () => {
  process.env.TZ = "America/Santiago";
  const vault = await vaultWith([period("2026-09-05T23:50:00-04:00", 25)]);
  const { days } = await vault.call("time.report", { range: "2026-09-05..2026-09-07" });
  expect(days.map(({ name, work, finished }) => [name, work / 60, finished])).toEqual([
    ["2026-09-05", 10, 0],
    ["2026-09-06", 15, 1],
    ["2026-09-07", 0, 0],
  ]);
  expect((await vault.call("time.report", { range: "2026-09-06" })).totals.work).toBe(900);
});

const NOW = Date.parse("2026-03-31T12:00Z");
const rangeOf = (text) => parseRange(text, NOW, 1, { from: Date.parse("2025-12-30T12:00Z"), to: NOW });

test.each([
  ["today", "2026-03-31", "2026-03-31"],
  ["yesterday", "2026-03-30", "2026-03-30"],
  ["week", "2026-03-30", "2026-04-05"],
  ["last-week", "2026-03-23", "2026-03-29"],
  ["month", "2026-03-01", "2026-03-31"],
  ["last-month", "2026-02-01", "2026-02-28"],
  ["all", "2025-12-30", "2026-03-31"],
  ["2026-01..yesterday", "2026-01-01", "2026-03-30"],
  ["2026-03-15..", "2026-03-15", "2026-03-31"],
  ["..2020-02", "2020-02-01", "2020-02-29"],
])("the range %j is %s to %s", (text, first, last) => {
  process.env.TZ = "Europe/Berlin";
  const days = daysOf(rangeOf(text)).map(dayOf);
  expect([days[0], days.at(-1), new Set(days).size]).toEqual([first, last, days.length]);
});

test.each(["soon", "2026-02-30", "03/02/2026", "2026..2027..2028", "2026-03-02..2026-03-01"])(
  "%j is no range",
  (text) => {
    expect(() => rangeOf(text)).toThrow(/^bad range .*; use today|ends before it starts$/);
  },
);
