// A note's date and identifier, and the conventions that Denote has options for.
import { expect, test } from "vitest";
import { A, B, org, undoable } from "../../support/changes";
import { twill } from "../../support/shell";
import { makeVault } from "../../support/vault";

const date = "2025-03-04 05:06";

test.each([
  ["org", "#+date: [2026-01-01 Thu 10:00]\n", "#+date: [2025-03-04 Tue 05:06]\n"],
  ["md", "---\ndate: 2026-01-01T10:00:00+00:00\n---\n", "---\ndate: 2025-03-04T05:06:00+00:00\n---\n"],
  ["md", '---\ncreated: "2026-01-01"\n---\n', '---\ncreated: "2025-03-04"\n---\n'],
  ["md", "+++\ndate = 2026-01-01T10:00:00+00:00\n+++\n", "+++\ndate = 2025-03-04T05:06:00+00:00\n+++\n"],
  ["txt", "title: A\ndate: 2026-01-01\n---\n", "title: A\ndate: 2025-03-04\n---\n"],
])("a new date goes to the front matter, and the identifier stays: %s %j", async (type, before, after) => {
  const path = `${A}--a.${type}`;
  expect(await undoable(makeVault({ [path]: before }), "note.rename", { path, date })).toEqual({
    [path]: after,
  });
});

test("where no field holds the date, the identifier takes the next free second", async () => {
  const taken = "20250304T050600--b.md";
  const vault = makeVault({ [`${A}--a.md`]: "# A\n", [taken]: `[A](denote:${A})\n` });
  expect(await undoable(vault, "note.rename", { path: `${A}--a.md`, date })).toEqual({
    "20250304T050601--a.md": "# A\n",
    [taken]: "[A](denote:20250304T050601)\n",
  });
});

test("every link follows a new identifier, from the shell too", async () => {
  const links = (id, name) => `[[denote:${id}::*H][A]] [[file:${name}]] denote:${id}\n`;
  const before = { [`${A}--a.org`]: org(A, "A", "* H\n"), "b.org": links(A, `${A}--a.org`) };
  const vault = makeVault(before);
  expect((await twill("rename", vault.path(`${A}--a.org`), "--id", "kiln-1")).exit).toBe(0);
  expect(vault.files()).toEqual({
    "@@kiln-1--a.org": org(A, "A", "* H\n").replace(A, "kiln-1"),
    "b.org": links("kiln-1", "@@kiln-1--a.org"),
  });
  await vault.call("note.rename", { path: "@@kiln-1--a.org", id: A });
  expect(vault.files()).toEqual(before);
});

test("an identifier that is taken, malformed or linked from code is refused; encrypted notes are named", async () => {
  const path = `${A}--a.md`;
  const vault = makeVault({ [path]: "", [`${B}--b.py`]: "", "c.org.gpg": "" });
  await expect(vault.call("note.rename", { path, id: B })).rejects.toThrow("another file has");
  await expect(vault.call("note.rename", { path, id: "a/b" })).rejects.toThrow("cannot be an identifier");
  const { skipped } = await vault.call("note.rename", { path, id: "x", dry_run: true });
  expect(skipped).toMatchObject([{ path: vault.path("c.org.gpg") }]);
  vault.write({ [`${B}--b.py`]: `# [[denote:${A}]]\n` });
  await expect(vault.call("note.rename", { path, id: "x" })).rejects.toThrow("never edits code");
});

test.each([
  ["org", "%d %^b %Y", "#+date:       04 MAR 2025\n"],
  ["markdown-yaml", "%F %R", "date:       2025-03-04 05:06\n"],
  ["markdown-yaml", "[%F]", 'date:       "[2025-03-04]"\n'],
  ["markdown-toml", "%F", "date       = 2025-03-04\n"],
  ["markdown-toml", "%D", 'date       = "03/04/25"\n'],
])("date_format in %s: %s", async (type, date_format, line) => {
  const vault = makeVault({}, { date_format });
  await vault.call("note.create", { title: "A", type, date });
  expect(Object.values(vault.files())[0]).toContain(line);
});

test.each([
  ["%s: %t [%k]", "1a: Kiln Log [clay_old]"],
  ["%I %%", "Thursday,  1 January 2026 %"],
  ["%-6.4t|%010T|%<3t", "Kiln  |00kiln-log|Log"],
  ["%^>3D %i", `KIL ${A}`],
])("link_description %s", async (link_description, text) => {
  const to = `${A}==1a--kiln-log__clay_old.org`;
  const vault = makeVault({ [to]: org(A, "Kiln Log") }, { link_description, link_style: "id" });
  const link = await vault.call("link.format", { to, from: "b.org" });
  expect(link.text.replace("\u200b", "")).toBe(`[[denote:${A}][${text}]]`);
});

test("a link's text in the vault's format follows a rename", async () => {
  const path = `${A}--kiln__clay.org`;
  const files = { [path]: org(A, "Kiln", "", ":clay:"), "b.org": `[[denote:${A}][Kiln (clay)]]\n` };
  const vault = makeVault(files, { link_description: "%t (%k)" });
  const after = await undoable(vault, "note.update", { paths: [path], add_tags: ["mud"] });
  expect(after["b.org"]).toBe(`[[denote:${A}][Kiln (clay_mud)]]\n`);
});

test("formats with unknown codes are ignored, with a word", async () => {
  const vault = makeVault({}, { date_format: "%J", link_description: "%x" });
  await vault.call("note.find");
  expect(vault.notices).toEqual([
    expect.stringContaining("date_format"),
    expect.stringContaining("link_description"),
  ]);
});

test("without names.sort_tags, tags stay as they were typed", async () => {
  const vault = makeVault({}, { names: { sort_tags: false }, file_type: "org" });
  const { path } = await vault.call("note.create", { title: "A", tags: ["m", "z"], date: A });
  await vault.call("note.update", { paths: [path], add_tags: ["c", "a"] });
  expect(vault.files()).toEqual({ [`${A}--a__m_z_c_a.org`]: org(A, "A", "", ":m:z:c:a:") });
  expect(await vault.call("vault.check")).toEqual([]);
});

test.each([
  ["* H\ntext\n", "* H\n:PROPERTIES:\n:CUSTOM_ID: ID\n:END:\ntext\n"],
  ["* H :a:\r\nDEADLINE: <x>\r\n", "* H :a:\r\nDEADLINE: <x>\r\n:PROPERTIES:\r\n:CUSTOM_ID: ID\r\n:END:\r\n"],
  ["* H\n  :PROPERTIES:\n  :A: b\n  :END:\n", "* H\n  :PROPERTIES:\n  :A: b\n  :CUSTOM_ID: ID\n  :END:\n"],
  ["* H\n:PROPERTIES:\n:CUSTOM_ID:\n:END:", "* H\n:PROPERTIES:\n:CUSTOM_ID: ID\n:END:"],
])("heading_links = id gives %j one CUSTOM_ID, and links by it", async (before, after) => {
  const to = `${A}--a.org`;
  const vault = makeVault({ [to]: before }, { heading_links: "id", link_style: "id" });
  const format = async () => (await vault.call("link.format", { to, heading: 1, from: "b.org" })).text;
  const link = await format();
  const [, id] = /::#(h:[\da-f-]{36})\]/.exec(link);
  expect([await format(), vault.files()]).toEqual([link, { [to]: after.replace(" ID", ` ${id}`) }]);
  vault.write({ "b.org": link });
  expect(await vault.call("link.at", { path: "b.org", line: 1, col: 3 })).toMatchObject({ line: 1 });
});

test("a .dir-locals.el silo inside the vault is a problem until it is excluded", async () => {
  const silo = '((nil . ((denote-directory . "~/notes"))))';
  const files = { ".dir-locals.el": silo, "w/.dir-locals.el": silo, "x/.dir-locals.el": `;; ${silo}` };
  const vault = makeVault(files);
  expect(await vault.call("vault.check")).toMatchObject([{ kind: "silo", path: vault.path("w") }]);
  expect(await makeVault(files, { exclude: ["w"] }).call("vault.check")).toEqual([]);
});
