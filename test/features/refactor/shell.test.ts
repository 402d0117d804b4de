import { expect, test } from "vitest";
import { json, run, twill } from "../../support/shell";
import { makeVault } from "../../support/vault";

const OLD = "20260101T090000--weekly-meeting__work.md";
const NEW = "20260101T090000--daily-sync__team_work.md";
const OTHER = "20260202T090000--rust__code_work.md";
const FILES = { [OLD]: "# Weekly meeting\n", [OTHER]: `# Rust\n\nSee [Weekly meeting](${OLD}).\n` };

test("rename shows its plan, applies it, and is undone and redone", async () => {
  const vault = makeVault(FILES);
  const args = ["rename", OLD, "--title", "Daily sync", "--tags", "work,team"];
  const { out } = await run([...args, "-n"]);
  expect(out).toContain(`${OLD} -> ${NEW}\n`);
  expect(out).toContain(`${OTHER}:3\n- See [Weekly meeting](${OLD}).\n+ See [Daily sync](${NEW}).\n`);
  expect(vault.files()).toEqual(FILES);

  expect((await run(args)).out).toBe(`${vault.path(NEW)}\n`);
  const renamed = { [NEW]: "# Daily sync\n", [OTHER]: `# Rust\n\nSee [Daily sync](${NEW}).\n` };
  expect((await twill("undo --dry-run")).out).toContain(`${NEW} -> ${OLD}\n`);
  expect(vault.files()).toEqual(renamed);
  expect((await twill("undo")).out).toMatch(/rename .*: 1 file renamed, 1 link rewritten\n$/);
  expect(vault.files()).toEqual(FILES);
  await twill("redo");
  expect(vault.files()).toEqual(renamed);
  expect(await twill("rename", NEW)).toMatchObject({
    exit: 64,
    err: expect.stringContaining("say what changes"),
  });
});

test("rename-tag", async () => {
  const vault = makeVault(FILES);
  expect(await json("rename-tag work job --dry-run")).toMatchObject({ renamed: 2, links: 1 });
  expect(vault.files()).toEqual(FILES);
  expect((await twill("rename-tag work job")).out).toBe(
    "rename the tag work to job: 2 files renamed, 1 link rewritten\n",
  );
  expect(Object.keys(vault.files())).toEqual([OLD, OTHER].map((name) => name.replace("work", "job")));
});
