import fs from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { home, makeVault, writeFiles } from "../../support/vault";
import { logged, withWaiter } from "./support";

beforeEach(withWaiter);

const ID = "20260101T090000";
const THESIS = `${ID}--my-thesis__uni_writing.md`;
const FILES = { [THESIS]: "# My Thesis!\n", [`${ID}--scan.pdf`]: "", "inbox/plain.md": "# Plain\n" };

async function minutesBy(vault, by) {
  const { groups } = await vault.call("time.report", { range: "all", by });
  return groups.map(({ name, work }) => `${name} ${work / 60}`);
}

test("a pomodoro stores its note's identifier, and reports follow a rename and a deletion", async () => {
  const vault = makeVault(FILES);
  for (const note of [THESIS, ID, vault.path(THESIS)]) await vault.call("pomodoro.log", { note });
  await vault.call("pomodoro.log", { note: "inbox/plain.md", duration: 10 });
  await vault.call("pomodoro.log", { duration: 5 });
  expect(logged("period.log").map(({ record }) => record.note)).toEqual([
    ID,
    ID,
    ID,
    "inbox/plain.md",
    undefined,
  ]);
  expect(await minutesBy(vault, "tag")).toEqual(["uni 75", "writing 75", " 15"]);

  const { path } = await vault.call("note.rename", { path: THESIS, title: "The Book", tags: ["book"] });
  expect(await minutesBy(vault, "note")).toEqual(["The Book 75", "Plain 10", " 5"]);
  expect(await minutesBy(vault, "tag")).toEqual(["book 75", " 15"]);
  for (const gone of [path, vault.path(`${ID}--scan.pdf`)]) fs.rmSync(gone);
  expect(await minutesBy(vault, "note")).toEqual(["My Thesis! 75", "Plain 10", " 5"]);
});

test("`note` must be in the vault, while `from` is tied only if it is", async () => {
  const vault = makeVault(FILES);
  const outside = join(writeFiles(join(home(), "elsewhere"), { [THESIS]: "" }), THESIS);
  await expect(vault.call("pomodoro.start", { note: "gone.md" })).rejects.toThrow(
    "the vault has no file gone.md",
  );
  await expect(vault.call("pomodoro.start", { note: outside })).rejects.toThrow("is outside the vault");
  for (const from of [outside, "", "term://~//1:sh", vault.path("unsaved.md")]) {
    expect((await vault.call("pomodoro.log", { from })).last.note).toBeUndefined();
  }
  const status = await vault.call("pomodoro.start", { from: vault.path(THESIS) });
  expect(status).toMatchObject({ state: "work", note: ID, note_title: "My Thesis!" });
});

test("logged time follows a new identifier and a move", async () => {
  const vault = makeVault({ [THESIS]: "# My Thesis!\n", "plain.md": "# Plain\n" });
  await vault.call("pomodoro.log", { note: ID });
  await vault.call("pomodoro.log", { note: "plain.md", duration: 10 });
  const { path } = await vault.call("note.rename", { path: THESIS, id: "20250101T000000", title: "Book" });
  await vault.call("note.update", { paths: ["plain.md"], dir: "old" });
  await vault.call("pomodoro.log", { note: path });
  await vault.call("pomodoro.log", { note: "old/plain.md", duration: 10 });
  expect(await minutesBy(vault, "note")).toEqual(["Book 50", "Plain 20"]);
});
