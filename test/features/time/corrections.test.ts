import fs from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { ownLogName } from "../../../src/features/time/run/log";
import { SILENT, twill } from "../../support/shell";
import { makeVault, repo, writeFiles } from "../../support/vault";
import { HOUR, leaveThirdTimeOn, logDir, onTerminal, withWaiter } from "./support";

beforeEach(withWaiter);

const fixture = (name) => join(repo, "test/fixtures", name);
const hoursOfWork = async (vault) => (await vault.call("time.report", { range: "all" })).totals.work / 3600;
const logText = () => fs.readFileSync(join(logDir(), ownLogName()), "utf8");

test("a forgotten period is shortened, discarded and restored, and the log only grows", async () => {
  leaveThirdTimeOn("2026-03-02T09:00Z", 81 * HOUR);
  const [vault, before] = [makeVault(), logText()];
  const steps = [
    ["time.shorten", { to: "5:30 pm" }, 8.5],
    ["time.shorten", { to: "2 hours" }, 2],
    ["time.shorten", { to: "2026-03-03 09:00" }, 24],
    ["time.discard", {}, 0],
    ["time.restore", {}, 24],
    ["time.restore", {}, 81],
  ];
  for (const [name, params, hours] of steps) {
    await vault.call(name, { id: 1, ...params });
    expect([name, await hoursOfWork(vault)]).toEqual([name, hours]);
  }
  await vault.call("time.shorten", { id: "left-on", to: "2h" });
  expect((await vault.call("time.report", { range: "2026-03-05" })).totals.work).toBe(0);
  expect(logText().startsWith(before)).toBe(true);
});

test("a correction that cannot be made says why, and writes nothing", async () => {
  leaveThirdTimeOn("2026-03-02T09:00Z", 3 * HOUR);
  const vault = makeVault();
  await vault.call("third_time.start");
  const before = logText();
  for (const [name, params, message] of [
    ["time.shorten", { id: 1, to: "4h" }, "it lasted only 3h"],
    ["time.shorten", { id: 1, to: "08:00" }, "it ran only from 09:00 to 12:00"],
    ["time.shorten", { id: 1, to: "2026-02-30 10:00" }, "bad ending"],
    ["time.shorten", { id: 1, to: 0 }, "bad ending"],
    ["time.discard", { id: 2 }, "period 2 is still running"],
    ["time.discard", { id: 3 }, "there is no period 3"],
    ["time.restore", { id: 1 }, "period 1 is as it was recorded"],
    ["time.unimport", {}, "there is no import to take back"],
    ["third_time.stop", { ended: "1h" }, "it lasted only"],
  ])
    await expect(vault.call(name, params)).rejects.toThrow(message);
  expect(logText()).toBe(before);
});

test("a discarded pomodoro leaves today's count and the cycle, and comes back to both", async () => {
  const vault = makeVault();
  for (const context of ["a", "b"]) await vault.call("pomodoro.log", { context, duration: "1s" });
  const seen = async () => {
    const { today, cycle, last } = await vault.call("pomodoro.status");
    return [today.finished, cycle.done, last.context];
  };
  await vault.call("time.discard", { id: 2 });
  expect(await seen()).toEqual([1, 1, "a"]);
  expect((await vault.call("time.export")).count).toBe(1);
  expect((await vault.call("time.periods")).periods.map((one) => one.discarded)).toEqual([false, true]);
  await vault.call("time.restore", { id: 2 });
  expect(await seen()).toEqual([2, 2, "b"]);
});

test("an import is taken back and can be made again; a corrected period is not imported twice", async () => {
  const vault = makeVault();
  const importing = async (name) => (await vault.call("time.import", { path: fixture(name) })).imported;
  await importing("time/paradeiser.json");
  await importing("time/pomm-third-time.csv");
  await vault.call("time.shorten", { id: 4, to: 10 });
  await vault.call("time.discard", { id: 5 });
  expect(await importing("time/pomm-third-time.csv")).toBe(0);
  await vault.call("time.unimport", { id: 1, dry_run: true });
  expect((await vault.call("time.export")).count).toBe(5);
  await vault.call("time.unimport");
  expect((await vault.call("time.export")).count).toBe(3);
  expect(await importing("time/pomm-third-time.csv")).toBe(3);
  expect((await vault.call("time.export")).count).toBe(6);
  expect(await vault.call("time.imports")).toMatchObject([
    { id: 1, source: "paradeiser.json", periods: 3, taken_back: false },
    { id: 2, taken_back: true },
    { id: 3, taken_back: false },
  ]);
});

test("a stored log with each kind of correction still reads", async () => {
  fs.cpSync(fixture("time/stored-corrections"), logDir(), { recursive: true });
  const vault = makeVault();
  expect((await vault.call("time.periods", { range: "all" })).periods).toMatchObject([
    { id: 4, elapsed: 1800, shortened: true, imported: true },
    { id: 5, discarded: true },
    { id: 6, elapsed: 600, discarded: false },
    { id: 7, outcome: "finished" },
  ]);
  expect(await vault.call("time.imports")).toMatchObject([{ taken_back: true }, { taken_back: false }]);
  expect((await vault.call("time.report", { range: "all" })).unreadable).toBe(0);
});

test("the command lists and corrects", async () => {
  leaveThirdTimeOn("2026-03-02T09:00Z", 81 * HOUR);
  expect((await twill("pomodoro periods all")).out).toMatch(
    /\n1 +2026-03-02 09:00 +2026-03-05 18:00 +81:00:00/,
  );
  expect(await twill("third-time shorten 1 1 hour")).toEqual(SILENT);
  await twill("pomodoro import", fixture("time/paradeiser.json"));
  expect((await twill("pomodoro imports")).out).toMatch(/\n1 .* 3 +2013-07-\d\d .* paradeiser\.json\n$/);
  expect(await twill("pomodoro unimport")).toEqual(SILENT);
  expect((await twill("pomodoro periods all")).out).toMatch(
    /^#.*\n1 .* 10:00 +1:00:00 +Work +shortened *\n$/,
  );
});

test("a stop after very long work asks on a terminal, and tells a script how to mend it", async () => {
  leaveThirdTimeOn(Date.now() - 81 * HOUR);
  const shown = await onTerminal("third-time stop", "2h\n");
  expect(shown).toMatch(/81h of work since .*When did it end/s);
  expect(await hoursOfWork(makeVault())).toBe(2);
  leaveThirdTimeOn(Date.now() - 81 * HOUR);
  expect(await twill("third-time stop")).toMatchObject({
    exit: 0,
    err: expect.stringContaining('run "twill third-time shorten 1 WHEN"'),
  });
});

test("a switch after very long work earns a break only for the work that was done", async () => {
  leaveThirdTimeOn(Date.now() - 81 * HOUR);
  expect(await makeVault().call("third_time.switch", { ended: "3h" })).toMatchObject({ duration: 3600 });
});

test("a torn line is named once by any command, and in each report and export", async () => {
  leaveThirdTimeOn("2026-03-02T09:00Z", HOUR);
  writeFiles(logDir(), { [ownLogName()]: `${logText()}${logText().slice(0, 90)}` });
  const warning = /^twill: 1 line of the time log cannot be read, so time may be missing; see .*jsonl:3\n$/;
  expect((await twill("pomodoro export")).err).toMatch(warning);
  expect((await twill("pomodoro log")).err).toBe("");
  expect((await twill("pomodoro export")).err).toMatch(warning);
  expect((await twill("pomodoro report")).out).toContain("- 1 line of the time log cannot be read");
  fs.appendFileSync(join(logDir(), ownLogName()), '{"v":1,"id');
  expect((await twill("pomodoro status")).err).toContain("2 lines of the time log");
});

test("a break in pomm's Third Time counts for no more than its bank", async () => {
  const rows = [
    "1700100000,running,work,1,0,nil",
    "1700103600,running,break,1,1200,nil",
    "1700190000,stopped,nil,0,0,nil",
  ];
  const vault = makeVault();
  await vault.call("time.import", {
    text: ["timestamp,status,period,iteration,break-time-remaining,context", ...rows].join("\n"),
  });
  expect((await vault.call("time.report", { range: "all" })).totals).toMatchObject({
    work: 3600,
    break_time: 1200,
  });
});
