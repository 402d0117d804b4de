import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeVault, repo } from "../../support/vault";
import { logDir } from "./support";

const fixture = (name) => join(repo, "test/fixtures/time", name);
const periodsIn = async (vault) => JSON.parse((await vault.call("time.export")).text).periods;
const brief = (periods) =>
  periods.map(({ kind, outcome, elapsed, context }) => [kind, outcome, elapsed, context]);

const POMM = [
  ["work", "finished", 1501, "thèse, part 2"],
  ["break", "finished", 301, "thèse, part 2"],
  ["work", "cancelled", 298, "mail"],
  ["work", "finished", 1501, undefined],
  // Emacs was closed overnight.
  ["work", "finished", 1501, undefined],
];

test("Paradeiser's export comes in with its interruptions and annotations, once", async () => {
  const vault = makeVault();
  const path = fixture("paradeiser.json");
  expect(await vault.call("time.import", { path })).toEqual({
    format: "paradeiser",
    imported: 3,
    duplicates: 0,
    unfinished: 1,
  });
  expect(await vault.call("time.import", { path })).toMatchObject({ imported: 0, duplicates: 3 });
  expect(await periodsIn(vault)).toMatchObject([
    {
      started: "2013-07-16T07:00:00+00:00",
      elapsed: 1500,
      interruptions: [{ at: "2013-07-16T07:05:00+00:00", external: false }, { external: true }],
      annotations: [{ text: "mail" }, { text: 'Café, "closed"' }],
    },
    { kind: "break", started: "2013-07-16T07:25:10+00:00", elapsed: 300 },
    { outcome: "cancelled", elapsed: 600 },
  ]);
  expect(await vault.call("pomodoro.status")).toMatchObject({ state: "idle", last: undefined });
});

test("pomm's history becomes periods, and a later import adds only what is new", async () => {
  const vault = makeVault();
  const text = fs.readFileSync(fixture("pomm.csv"), "utf8");
  await vault.call("time.import", { text: text.split("\n").slice(0, 6).join("\n") });
  expect(await vault.call("time.import", { text })).toEqual({
    format: "pomm",
    imported: 3,
    duplicates: 2,
    unfinished: 1,
  });
  expect(brief(await periodsIn(vault))).toEqual(POMM);
});

test("pomm's Third Time history", async () => {
  const vault = makeVault();
  await vault.call("time.import", { path: fixture("pomm-third-time.csv") });
  const periods = await periodsIn(vault);
  expect(periods.map(({ method, kind, elapsed }) => `${method} ${kind} ${elapsed}`)).toEqual([
    "third-time work 3600",
    "third-time break 600",
    "third-time work 600",
  ]);
  expect([periods[0].context, periods[2].context]).toEqual([undefined, "review"]);
});

test.each([
  ["in UTF-16 with CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["in Windows-1252", (text) => Buffer.from(text, "latin1")],
  ["with semicolons and a title", (text) => `History\n\n${text.replace(/,(?! )/g, ";")};;;;\n`],
  ["with ISO times", (text) => text.replace(/^\d+/gm, (at) => new Date(at * 1000).toISOString())],
  ["with a line break in a context", (text) => text.replaceAll(", part", ",\npart")],
  ["under the header of an early pomm", (text) => text.replace(",context", "")],
])("pomm's history %s reads the same", async (form, change) => {
  const vault = makeVault({ "history.csv": change(fs.readFileSync(fixture("pomm.csv"), "utf8")) });
  await vault.call("time.import", { path: "history.csv" });
  expect(vault.notices.join()).toMatch(
    form.includes("1252") ? /not UTF-8, so it is read as windows-1252/ : /^$/,
  );
  expect(brief(await periodsIn(vault))).toEqual(POMM);
});

test.each([
  ["", "it is empty"],
  ["a,b\n1,2", "it is neither Paradeiser's JSON"],
  ["status,timestamp,period,iteration", "line 1: the columns must be timestamp, status"],
  ["timestamp,status,period,iteration\n1700000000,running,work,n/a", "line 2: the iteration must be"],
  ["[{", "it is not valid JSON"],
  ['[{"type":"Pomodoro"}]', 'entry 1: "status" is missing'],
  [
    '[{"type":"Break","status":"finished","started_at":"soon"}]',
    'entry 1: "started_at" must be seconds since 1970',
  ],
  ["timestamp,status,period,iteration\n01/02/2024 09:00,running,work,1", "line 2: the timestamp must be"],
])("%j is refused whole, with its cause", async (text, cause) => {
  await expect(makeVault().call("time.import", { text })).rejects.toThrow(`cannot import the text: ${cause}`);
  expect(fs.existsSync(logDir())).toBe(false);
});

test("Twill's own export imports as it was, and is no duplicate of itself", async () => {
  const vault = makeVault();
  await vault.call("time.import", { path: fixture("paradeiser.json") });
  await vault.call("pomodoro.log", { context: "é", annotation: "one\ntwo" });
  const { text } = await vault.call("time.export");
  expect(await vault.call("time.import", { text })).toMatchObject({ imported: 0, duplicates: 4 });
  fs.rmSync(logDir(), { recursive: true });
  await vault.call("time.import", { text });
  expect((await vault.call("time.export")).text).toBe(text);
});

test.each([
  ["=1+1", "'=1+1"],
  ["+1", "'+1"],
  ["-1", "'-1"],
  ["@SUM(A1)", "'@SUM(A1)"],
  ['=A1,"b"', `"'=A1,""b"""`],
  ["a;=1", '"a;=1"'],
  ["a=1", "a=1"],
])("in CSV, %j stays text", async (given, cell) => {
  const vault = makeVault();
  await vault.call("pomodoro.log", { context: given, annotation: given });
  const [, row] = (await vault.call("time.export", { format: "csv" })).text.split("\r\n");
  expect(row.slice(52)).toBe(`pomodoro,work,finished,1500,1500,1,${cell},,,0,0,${cell}`);
});
