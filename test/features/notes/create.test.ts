import { basename } from "node:path";
import { expect, test } from "vitest";
import { parseName } from "../../../src/core/text/name";
import { A, B, org } from "../../support/changes";
import { cases, makeVault } from "../../support/vault";

const date = "2026-01-01T10:00:00";

test("file_type gives each of Denote's types, byte for byte", async () => {
  for (const row of new Map(cases("denote-create.jsonl").map((one) => [one.type, one])).values()) {
    const vault = makeVault({}, { file_type: row.type });
    await vault.call("note.create", {
      title: row.title,
      tags: row.tags,
      signature: row.signature,
      date: row.date,
    });
    expect(vault.files()[row.name]).toBe(row.text);
    await vault.call("note.delete", { paths: [row.name] });
  }
});

test("the preset chooses Org and identifier links, and yields to an option beside it", async () => {
  const vault = makeVault({ ".twill.yaml": "preset: denote\n" });
  const { path } = await vault.call("note.create", { title: "Kiln", signature: "1a", date });
  expect(basename(path)).toBe(`${A}==1a--kiln.org`);
  expect(await vault.call("link.format", { to: path, from: "x.org" })).toEqual({
    text: `[[denote:${A}][1a  Kiln]]`,
  });
  vault.write({ ".twill.yaml": "file_type: text\npreset: denote\n" });
  expect((await vault.call("options.get")).options).toMatchObject({ file_type: "text", link_style: "id" });
});

test.each([
  [{ order: ["title", "tags", "id", "signature"] }, `--café-über__clay@@${A}==1a.md`],
  [{ order: ["signature"] }, `==1a@@${A}--café-über__clay.md`],
  [{ keep_case: ["title", "tags"] }, `${A}==1a--Café-Über__Clay.md`],
  [{ ascii: true }, `${A}==1a--cafe-uber__clay.md`],
  [{ ascii: true, keep_case: ["title", "signature"] }, `${A}==1A--Cafe-Uber__clay.md`],
])("names = %j", async (names, name) => {
  const vault = makeVault({}, { names });
  await vault.call("note.create", { title: "Café Über", tags: ["Clay"], signature: "1A", date });
  expect(vault.files()).toEqual({ [name]: "# Café Über\n\n" });
  expect(parseName(name).id).toBe(A);
});

test("a rename follows the style, and knows the heading that an ASCII name came from", async () => {
  const names = { ascii: true, keep_case: ["title"], order: ["signature", "id"] };
  const vault = makeVault({ [`${A}--Cafe.md`]: "# Café\n" }, { names });
  await vault.call("note.rename", { path: `${A}--Cafe.md`, title: "Straße 日本 X", signature: "2" });
  expect(vault.files()).toEqual({ [`${A}==2--Strasse-X.md`]: "# Straße 日本 X\n" });
});

test("the user may give the identifier, but not one that is taken or cannot be read back", async () => {
  const vault = makeVault({}, { preset: "denote" });
  await vault.call("note.create", { title: "One", id: "isbn-978", date });
  await vault.call("note.create", { title: "Two", id: A });
  expect(vault.files()).toEqual({
    "@@isbn-978--one.org": org(A, "One").replace(A, "isbn-978"),
    [`${A}--two.org`]: org(A, "Two"),
  });
  await expect(vault.call("note.create", { id: A })).rejects.toThrow(`another file has the identifier ${A}`);
  for (const id of ["a--b", "a.b", "../x", "a b", "x]"])
    await expect(vault.call("note.create", { id })).rejects.toThrow("cannot be an identifier");
  await expect(vault.call("note.create", { date: "03/04/2026" })).rejects.toThrow("ambiguous");
  await expect(vault.call("note.create", { type: "docx" })).rejects.toThrow("must be markdown, ");
});

test("known tags are offered before their first use, and unoffered ones never", async () => {
  const vault = makeVault(
    { [`${A}__clay_secret.md`]: "" },
    { known_tags: ["Glaze", "clay"], unoffered_tags: ["secret"] },
  );
  expect(await vault.call("tag.list")).toEqual([
    { tag: "clay", count: 1 },
    { tag: "glaze", count: 0 },
  ]);
  expect((await vault.call("tag.list", { as_used: true })).map(({ tag }) => tag)).toEqual(["clay", "secret"]);
});

test("a source file is a note whose comments follow a rename, and whose code never changes", async () => {
  const code = "x = [[kiln]] .. t[1](kiln.md)\n";
  const vault = makeVault({ "kiln.md": "# Kiln\n", "tool.lua": "" });
  const { path } = await vault.call("note.create", {
    title: "Fit",
    tags: ["math"],
    type: "lua",
    date,
    body: code,
  });
  const head = (title, tags) =>
    `-- title:      ${title}\n-- date:       2026-01-01\n-- tags:       ${tags}\n-- identifier: ${A}\n`;
  expect(vault.files()[`${A}--fit__math.lua`]).toBe(`${head("Fit", "math")}\n${code}`);
  expect((await vault.call("note.find")).total).toBe(2);
  await vault.call("note.rename", {
    path,
    title: "Fit, Again",
    tags: ["a", "b"],
    signature: "1",
    dir: "code",
  });
  await vault.call("note.rename", { path: "kiln.md", title: "Oven" });
  const name = `code/${A}==1--fit-again__a_b.lua`;
  expect(vault.files()[name]).toBe(`${head("Fit, Again", "a  b")}-- signature:  1\n\n${code}`);
  expect(await vault.call("note.title", { path: name })).toEqual({ text: "1 Fit, Again" });
});

test("an encrypted note is listed and renamed, and never read", async () => {
  const [path, secret] = [`${A}--plans__private.org.gpg`, `#+title: Inside\n[[file:${B}--b.org]]\n`];
  const vault = makeVault({ [path]: secret, [`${B}--b.org`]: "text\n" });
  expect((await vault.call("note.find", { query: "_private" })).total).toBe(1);
  expect((await vault.call("note.get", { path })).title).toBe("Plans");
  expect(await vault.call("link.backlinks", { path: `${B}--b.org` })).toEqual([]);
  expect((await vault.call("link.query", { search: "contents", query: "Inside" })).total).toBe(0);
  await expect(vault.call("link.outgoing", { path })).rejects.toThrow("never reads");
  await expect(vault.call("note.set_type", { path, type: "text" })).rejects.toThrow(
    "not a note that Twill reads",
  );
  await expect(vault.call("note.merge", { path: `${B}--b.org`, into: path })).rejects.toThrow(
    "that Twill reads",
  );
  await vault.call("note.rename", { path, title: "Later" });
  expect(vault.files()[`${A}--later__private.org.gpg`]).toBe(secret);
});
