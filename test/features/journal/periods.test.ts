import { expect, onTestFinished, test, vi } from "vitest";
import { makeVault } from "../../support/vault";

function atNoon(day) {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(`${day}T12:00:00`) });
  onTestFinished(() => vi.useRealTimers());
}

async function entry(vault, period, date) {
  const { path } = await vault.call("journal.entry", { period, date });
  return path.slice(vault.dir.length + 1);
}

const obsidian = (settings, files = {}) =>
  makeVault(
    { ".obsidian/plugins/periodic-notes/data.json": JSON.stringify(settings), ...files },
    { preset: "obsidian" },
  );

test("each period has one entry, from any of its days, and none is taken for a day's", async () => {
  const meeting = { "work/20260513T090000--stand-up__weekly.md": "" };
  const vault = makeVault(meeting);
  for (const [period, first, last, name] of [
    ["week", "2026-05-11", "2026-05-17", "20260511T000000--week-20-of-2026__weekly.md"],
    ["month", "2026-05-31", "2026-05-01", "20260501T000000--may-2026__monthly.md"],
    ["quarter", "2026-05-31", "2026-06-30", "20260401T000000--q2-2026__quarterly.md"],
    ["year", "2026-12-31", "2026-01-01", "20260101T000000--2026__yearly.md"],
    ["day", "2026-05-11", "2026-05-11", "20260511T000001--monday-11-may-2026__journal.md"],
  ])
    for (const date of [first, last]) expect(await entry(vault, period, date)).toBe(`journal/${name}`);
  expect(Object.keys(vault.files())).toHaveLength(6);
});

test("a period is typed by its name, or counted from the present one", async () => {
  atNoon("2026-03-31");
  const vault = makeVault({}, { preset: "foam" });
  for (const [period, date, name] of [
    ["week", undefined, "2026-W14"],
    ["week", "last", "2026-W13"],
    ["week", "Next week", "2026-W15"],
    ["week", "2026-W53", "2026-W53"],
    ["week", "w1", "2026-W01"],
    ["week", "-3d", "2026-W13"],
    ["month", "-1", "2026-02"],
    ["month", "2025-12", "2025-12"],
    ["month", "3 May", "2026-05"],
    ["quarter", "+4", "2027-Q1"],
    ["quarter", "2025-Q3", "2025-Q3"],
    ["year", "2024", "2024"],
  ])
    expect(await entry(vault, period, date)).toBe(`journal/${name}.md`);
  for (const [period, date, cause] of [
    ["week", "2025-W53", "2025 has no week 53"],
    ["week", "w0", "2026 has no week 0"],
    ["quarter", "q5", "2026 has no quarter 5"],
    ["month", "soon", "is not a date"],
    ["decade", "today", "period"],
  ])
    await expect(entry(vault, period, date)).rejects.toThrow(cause);
});

test.each([
  ["gggg-[W]ww", "2026-12-27", "2027-01-02", "2027-W01"],
  ["GGGG-[W]WW", "2026-12-28", "2027-01-03", "2026-W53"],
  ["YYYY-[W]WW", "2025-12-29", "2026-01-04", "2026-W01"],
  ["YYYY/MM/gggg-[W]ww", "2026-05-31", "2026-06-06", "2026/05/2026-W23"],
  ["[Week of] YYYY-MM-DD", "2026-05-11", "2026-05-17", "Week of 2026-05-11"],
  ["%Y-%W", "2025-12-29", "2026-01-04", "2025-52"],
])("a week named %s runs from %s to %s", async (format, first, last, name) => {
  const vault = makeVault({}, { journal: { periods: { week: { folder: "w", format } } }, preset: "foam" });
  for (const date of [last, first]) expect(await entry(vault, "week", date)).toBe(`w/${name}.md`);
});

test("the week's start, tag and title are options", async () => {
  const journal = { periods: { month: { tag: "Moon", title_format: "%b" } } };
  const vault = makeVault({}, { journal, time: { week_start: "saturday" } });
  expect(await entry(vault, "week", "2026-05-15")).toBe(
    "journal/20260509T000000--week-of-9-may-2026__weekly.md",
  );
  expect(await entry(vault, "month", "2026-05-15")).toBe("journal/20260501T000000--may__moon.md");
});

test("Twill's templates count from the period's first day", async () => {
  const vault = makeVault({
    ".templates/journal-week.md": "# x\n{{date}} {{end}} {{friday:ddd D}} {{date-1w:[W]W}} {{time+90m}}\n",
    ".templates/journal-month.md":
      "# x\n{{end}} {{date+1m}} {{date + 2M - 1d}} {{quarter+1q}} {{yesterday}} {{date+999999y}} {{date+1x}}\n",
  });
  const filled = async (period) => {
    const name = await entry(vault, period, "2028-02-10");
    return vault.files()[name].trim().split("\n").at(-1);
  };
  expect(await filled("week")).toBe("2028-02-07 2028-02-13 Fri 11 W5 01:30");
  expect(await filled("month")).toBe(
    "2028-02-29 2028-03-01 2028-03-31 2028-04-01 2028-01-31 {{date+999999y}} {{date+1x}}",
  );
});

test("Periodic Notes' settings and placeholders are followed", async () => {
  const vault = obsidian(
    {
      weekly: { enabled: true, folder: "W", template: "T/Week" },
      monthly: { enabled: true, folder: "M", format: "YYYY MMMM", template: "T/Month" },
    },
    {
      "T/Week.md": "[[{{date-1w}}]] {{sunday:D}}-{{saturday:D}} {{month}} $5\n",
      "T/Month.md": "{{title}}, [[{{month+1M}}]]\n",
    },
  );
  await entry(vault, "week", "2026-05-14");
  await entry(vault, "month", "2026-05-14");
  expect(vault.files()).toMatchObject({
    "W/2026-W20.md": "[[2026-W19]] 10-16 {{month}} $5\n",
    "M/2026 May.md": "2026 May, [[2026 June]]\n",
  });
});

test("previous and next stay among the entries of one period, and take a count", async () => {
  atNoon("2026-05-14");
  const names = ["2026-W02", "2026-W19", "2026-W20", "2026-05-12", "2026-05", "2025-11"];
  const vault = obsidian({}, Object.fromEntries(names.map((name) => [`${name}.md`, ""])));
  const step = async (direction, params) =>
    (await vault.call("journal.adjacent", { direction, ...params })).path.slice(vault.dir.length + 1);
  expect(await step("previous", { path: "2026-W20.md" })).toBe("2026-W19.md");
  expect(await step("next", { path: "2026-W02.md", count: 2 })).toBe("2026-W20.md");
  expect(await step("next", { path: "2025-11.md", count: 9 })).toBe("2026-05.md");
  expect(await step("previous", { period: "week" })).toBe("2026-W19.md");
  expect(await step("previous", {})).toBe("2026-05-12.md");
  await expect(step("next", { path: "2026-05.md" })).rejects.toThrow("there is no later monthly entry");
});
