import { join } from "node:path";
import { expect, test } from "vitest";
import { json, run, twill } from "../../support/shell";
import { home, makeVault } from "../../support/vault";

const OLD = "20260101T090000--weekly-meeting__work.md";
const OTHER = "20260202T090000--rust__code_work.md";
const FILES = { [OLD]: "# Weekly meeting\n", [OTHER]: `# Rust\n\nSee [Weekly meeting](${OLD}).\n` };

test("new reads the body from a pipe and prints the path; a dry run writes nothing", async () => {
  const vault = makeVault({}, { notes_dir: join(home(), "Jo's notes (50%) #1") });
  const args = [
    "new",
    "Café",
    "$(plan)",
    "-t",
    "b,a",
    "--tags=c",
    "--date",
    "2026-05-14T14:30:22",
    "--dir",
    vault.dir,
  ];
  const name = "20260514T143022--café-plan__a_b_c.md";
  const printed = { out: `${vault.path(name)}\n`, err: "", exit: 0 };
  expect(await run([...args, "--dry-run"])).toEqual(printed);
  expect(vault.files()).toEqual({});
  expect(await run(args, { input: "one\ntwö" })).toEqual(printed);
  expect(vault.files()).toEqual({ [name]: "# Café $(plan)\n\none\ntwö\n" });
  expect(await twill("new x --date soon")).toMatchObject({
    exit: 4,
    err: expect.stringContaining('"soon" is not a date'),
  });
});

test("find takes the picker's terms, and is not cut off at a page", async () => {
  const many = Array.from({ length: 120 }, (_, index) => [`old/plain-${index}.md`, ""]);
  const vault = makeVault({ ...FILES, ...Object.fromEntries(many) });
  expect((await twill("find _work")).out).toBe(`${vault.path(OTHER)}\n${vault.path(OLD)}\n`);
  expect((await twill("find --meeting _work")).out).toBe(`${vault.path(OLD)}\n`);
  expect(await json("find _work --limit 1")).toMatchObject({ total: 2, notes: [{ id: "20260202T090000" }] });
  expect((await json("find")).notes).toHaveLength(122);
  expect(await twill("find nothing-here")).toEqual({ out: "", err: "", exit: 0 });
});

test("tags and backlinks; a path is from the working folder, or else from the vault", async () => {
  const vault = makeVault(FILES);
  expect((await twill("tags")).out).toBe("2\twork\n1\tcode\n");
  const line = `${vault.path(OTHER)}:3:5:See [Weekly meeting](${OLD}).\n`;
  expect((await twill("backlinks", OLD)).out).toBe(line);
  expect((await twill("backlinks", `notes/${OLD}`)).out).toBe(line);
  expect(await twill("backlinks gone.md")).toEqual({
    out: "",
    err: "twill: the vault has no file gone.md\n",
    exit: 4,
  });
});
