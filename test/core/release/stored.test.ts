// The second promise. The first release wrote `stored-v1`, and the next one `stored-v1-additions`, which holds
// what it added to those formats. Neither is ever regenerated.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { History } from "../../../src/core/change/history";
import { startNvim } from "../../support/nvim";
import { json } from "../../support/shell";
import { home, makeVault, readFiles, repo, writeFiles } from "../../support/vault";

const stored = (name) => join(repo, "test/fixtures/stored-v1", name);
const added = (name) => join(repo, "test/fixtures/stored-v1-additions", name);
const read = (path) => fs.readFileSync(path, "utf8");
const install = (fixture, base, place) =>
  fs.cpSync(fixture, join(process.env[base], "twill", place), { recursive: true });

const ORIGINAL = {
  ".twill.yaml": readFiles(stored("vault"))[".twill.yaml"],
  "20260514T143022--kiln-log__clay.md": "# Kiln log\n",
  "scrap.md": "scrap\n",
  "studio.md": "[Kiln log](20260514T143022--kiln-log__clay.md)\n",
};

test("undo records of version 1 still undo", async () => {
  const vault = makeVault(readFiles(stored("vault")));
  fs.cpSync(stored("history"), join(new History(vault.dir).folder, "history"), { recursive: true });
  await vault.call("change.undo");
  await vault.call("change.undo");
  expect(vault.files()).toEqual(ORIGINAL);
});

test("a record of each kind of change undoes and redoes to the byte", async () => {
  const vault = makeVault();
  fs.cpSync(stored("changes/after"), vault.dir, { recursive: true });
  fs.cpSync(stored("changes/history"), join(new History(vault.dir).folder, "history"), { recursive: true });
  // The last of the seven, a deletion, was stored as undone.
  await vault.call("change.redo");
  expect(vault.files()).not.toHaveProperty(["old.md"]);
  for (let left = 7; left > 0; left--) await vault.call("change.undo");
  expect(vault.bytes()).toEqual(readFiles(stored("changes/before"), "latin1"));
  for (let left = 6; left > 0; left--) await vault.call("change.redo");
  expect(vault.bytes()).toEqual(readFiles(stored("changes/after"), "latin1"));
});

test("a preset applies, and the records of a tick, of `init` and of a rename in a buffer undo", async () => {
  const vault = makeVault(readFiles(added("vault")));
  fs.cpSync(added("history"), join(new History(vault.dir).folder, "history"), { recursive: true });
  expect(await vault.call("options.get")).toMatchObject({ options: { link_style: "wiki" }, problems: [] });
  for (let left = 3; left > 0; left--) await vault.call("change.undo");
  expect(vault.files()).toEqual({
    "kiln.md": "# Kiln\n",
    "see.md": "See [[Idea]]\n",
    "studio.md": "# Studio\n\n- [ ] Fire the [[kiln]] 🍅 3 📅 2026-03-06\n- [ ] Wedge clay\n",
  });
});

test("a preset that was declined is not offered again", async () => {
  const vault = makeVault({ ".obsidian/app.json": "{}" });
  expect(await vault.call("preset.pending")).toMatchObject({ app: "obsidian" });
  const hash = createHash("sha256").update(vault.dir).digest("hex").slice(0, 16);
  writeFiles(process.env.XDG_STATE_HOME, { [`twill/vaults/${hash}.no-preset`]: "" });
  expect((await vault.call("preset.pending"))?.app).toBeUndefined();
});

test("a change that version 1 left unfinished is still taken back", async () => {
  const vault = makeVault({ ...readFiles(stored("vault")), "scrap.md": "scrap\n" });
  fs.cpSync(stored("history/1.json"), join(new History(vault.dir).folder, "pending.json"));
  await vault.call("note.find");
  expect(vault.files()).toEqual(ORIGINAL);
});

test("options files of version 1 still apply", async () => {
  install(stored("config.yaml"), "XDG_CONFIG_HOME", "config.yaml");
  expect(await makeVault(readFiles(stored("vault"))).call("options.get")).toMatchObject({
    options: {
      confirm: false,
      exclude: ["archive"],
      pomodoro: { work: "50m" },
      link_style: "id",
      workflow: { capture: "inbox" },
    },
    problems: [],
  });
});

test("a time log of version 1 still reads", async () => {
  install(stored("time"), "XDG_DATA_HOME", "time");
  const vault = makeVault();
  expect(JSON.parse((await vault.call("time.export", { range: "2026" })).text).periods).toMatchObject([
    {
      outcome: "finished",
      elapsed: 1500,
      context: "glazing",
      note: "20260514T143022",
      annotations: [{ text: "two coats" }],
    },
  ]);
  expect(await vault.call("timer.list")).toMatchObject([{ description: "tea", state: "cancelled" }]);
});

test("a log of every event reads as the release that wrote it read it", async () => {
  install(stored("every-event/time"), "XDG_DATA_HOME", "time");
  const vault = makeVault();
  const { text } = await vault.call("time.export");
  expect(JSON.parse(text)).toMatchObject(JSON.parse(read(stored("every-event/export.json"))));
  expect(await vault.call("timer.list")).toMatchObject(JSON.parse(read(stored("every-event/timers.json"))));
  expect(await vault.call("time.report", { range: "all" })).toMatchObject({ unreadable: 0 });
});

test("an export of version 1 still imports", async () => {
  const path = stored("every-event/export.json");
  // Two of its eight periods are work that starts and ends within the same second.
  expect(await makeVault().call("time.import", { path })).toMatchObject({ imported: 7, duplicates: 1 });
});

test("a log's task ties, corrections and import that was taken back still hold", async () => {
  install(added("time"), "XDG_DATA_HOME", "time");
  const vault = makeVault(readFiles(added("vault")));
  expect((await vault.call("time.periods", { range: "all" })).periods).toMatchObject([
    { context: "long", elapsed: 1200, shortened: true },
    { context: "mistake", discarded: true },
    { note: "studio.md" },
    { context: "brief" },
  ]);
  expect(await vault.call("time.tasks", { path: "studio.md" })).toMatchObject([
    { line: 3, spent: 1, estimate: 3 },
  ]);
  expect(await vault.call("time.imports")).toMatchObject([{ source: "par.json", taken_back: true }]);
  expect(await vault.call("timer.list")).toMatchObject([{ description: "tea", repeats: 2 }]);
  expect(await vault.call("time.report", { range: "all" })).toMatchObject({ unreadable: 0 });
});

test("every type of event stands in a stored log", () => {
  const logs = [stored("every-event/time"), added("time")]
    .flatMap((one) => Object.values(readFiles(one)))
    .join();
  const source = read(join(repo, "src/features/time/model/events.ts"));
  const types = [...source.matchAll(/event\(("[\w.]+")/g)].map(([, type]) => type);
  expect(types).toContain('"period.start"');
  expect(types.filter((type) => !logs.includes(`"type":${type}`))).toEqual([]);
});

test("an earlier CSV file and earlier graphs are still known as Twill's own", async () => {
  const copy = (name) => join(writeFiles(home(), { [name]: read(added(name)) }), name);
  const csv_file = copy("periods.csv");
  const vault = makeVault({ "glaze.md": "" }, { time: { csv_file } });
  await vault.call("pomodoro.log", { context: "afresh" });
  await expect.poll(() => read(csv_file)).toContain("afresh");
  for (const format of ["dot", "json"]) {
    const to = copy(`graph.${format}`);
    await vault.call("graph.export", { format, to });
    expect(read(to)).toContain("glaze.md");
  }
});

test("the last editor's options and the journal's mark still count", async () => {
  install(stored("state"), "XDG_STATE_HOME", "");
  install(stored("every-event/time"), "XDG_DATA_HOME", "time");
  expect(await json("call options.get")).toMatchObject({ options: { pomodoro: { work: 40 } } });
  // Of the two pomodoros of that day, one ended after the mark.
  const vault = makeVault({}, { journal: { pomodoros: true } });
  expect(await vault.call("journal.add_pomodoros")).toEqual({ added: 1 });
});

test("a draft of version 1 is still offered", async () => {
  install(stored("drafts"), "XDG_STATE_HOME", "drafts");
  const nvim = await startNvim();
  await nvim.type(" nq<CR>");
  await nvim.sees(/--idea__quick\.md.*a kept thought/s);
});
