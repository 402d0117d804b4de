// What adopting and renaming leave alone, and what they keep.
import fs from "node:fs";
import { expect, test } from "vitest";
import { A, undoable } from "../../support/changes";
import { makeVault } from "../../support/vault";

function vaultAt(files, options?) {
  const vault = makeVault(files, options);
  const time = new Date("2026-01-01T10:00:00Z");
  for (const name of Object.keys(files)) fs.utimesSync(vault.path(name), time, time);
  return vault;
}

const LEFT = {
  "B (conflicted copy 2026-01-02).md": "conflicting copy",
  LICENSE: "no extension",
  "bell.wav": "sound",
  "lib/a.bib": "bibliography",
  "lib/deep/b.json": "bibliography",
  "lib/scan.pdf": 'source "k"',
  "papers/doe-slides.pdf": 'source "doe"',
  "time/laptop.jsonl": "time log",
};

function library() {
  const files = {
    ...Object.fromEntries(Object.keys(LEFT).map((name) => [name, ""])),
    "lib/a.bib": "@book{k,title={U},file={scan.pdf}}\n",
    "lib/deep/b.json": '[{"id":"doe","type":"book"}]',
    "lib/Reading.md": "",
    "papers/stray.pdf": "",
  };
  const time = { dir: "~/notes/time", end_sound: "~/notes/bell.wav" };
  return vaultAt(files, { bibliography: "lib", time });
}

test("adopting a folder leaves what is found by name, and the preview says why", async () => {
  const vault = library();
  const { skipped, renames } = await vault.call("note.adopt", { paths: ["."], dry_run: true });
  expect(renames.map(({ from }) => from)).toEqual(["lib/Reading.md", "papers/stray.pdf"].map(vault.path));
  expect(skipped).toEqual(
    Object.entries(LEFT).map(([name, why]) => ({
      path: vault.path(name),
      reason: expect.stringContaining(why),
    })),
  );
});

test("a file that is named itself is adopted, whatever it is", async () => {
  const vault = library();
  const paths = Object.keys(LEFT);
  const { skipped, renamed } = await vault.call("note.adopt", { paths: [".", ...paths], dry_run: true });
  expect([skipped, renamed]).toEqual([[], paths.length + 2]);
});

test.each([
  ["202403051011 Kiln log.md", "", "20240305T101100--kiln-log.md"],
  ["20240305101112.md", "", "20240305T101112--20240305101112.md"],
  ["2024_03_06.md", "", "20240306T000000--2024-03-06.md"],
  ["2024-03-06-kiln.md", "", "20240306T000000--2024-03-06-kiln.md"],
  ["2024-03-06 99 pots.md", "", "20240306T000000--2024-03-06-99-pots.md"],
  ["2024-03-06 2023 review.md", "", "20240306T000000--2024-03-06-2023-review.md"],
  ["PXL_20240305_101112345.jpg", "", "20240305T101112--pxl-20240305-101112345.jpg"],
  ["Shot 2024-03-05 at 1.11.12 PM.png", "", "20240305T131112--shot-2024-03-05-at-11112-pm.png"],
  ["Order 20241399.md", "", `${A}--order-20241399.md`],
  ["20240305101112-a.md", "---\ndate: 2024-03-05\n---\n", "20240305T101112--a.md"],
  ["20240305101112-a.md", "---\ndate: 2020-01-02\n---\n", "20200102T000000--20240305101112-a.md"],
])("%s keeps its date", async (name, text, adopted) => {
  expect(await undoable(vaultAt({ [name]: text }), "note.adopt", { paths: [name] })).toEqual({
    [adopted]: text,
  });
});

const yaml = (tags) => `---\ntags: [${tags}]\n---\n`;
const DRAWER = ":PROPERTIES:\n:ID: k\n:END:\n";

test.each([
  ["A.md", yaml("clay"), { tags: ["new"] }, "--a__clay_new.md", yaml("clay, new")],
  ["A.md", yaml("clay"), { tags: ["new"], old_tags: ["clay"] }, "--a__new.md", yaml("new")],
  ["A.md", yaml("a/b"), { tags: ["C/D e"] }, "--a__ab_cde.md", yaml("a/b, c/de")],
  ["A.org", "#+filetags: :a:\n", { tags: ["c/d"] }, "--a__a_cd.org", "#+filetags: :a:cd:\n"],
  ["A.md", "# Kiln log\n", { title: "Oven" }, "--oven.md", "# Oven\n"],
  [
    "A.md",
    "---\ntitle: T\n---\n# Intro\n",
    { title: "Oven" },
    "--oven.md",
    "---\ntitle: Oven\n---\n# Intro\n",
  ],
  ["A.md", "x\n", { title: "gas oven" }, "--gas-oven.md", "x\n"],
  ["A.md", "\ufeffx\r\n", { title: "C++: a tour" }, "--c-a-tour.md", "\ufeff# C++: a tour\r\n\r\nx\r\n"],
  ["A.md", "---\na: b\n---", { title: "NASA" }, "--nasa.md", "---\na: b\n---\n# NASA\n"],
  ["A.org", `${DRAWER}* H\n`, { title: "Q&A" }, "--qa.org", `${DRAWER}#+title:      Q&A\n\n* H\n`],
  ["A.txt", "x\n", { title: "Q&A" }, "--qa.txt", `title:      Q&A\n${"-".repeat(27)}\n\nx\n`],
])("renaming %s with %j by %j", async (path, text, params, name, after) => {
  expect(await undoable(vaultAt({ [path]: text }), "note.rename", { path, ...params })).toEqual({
    [A + name]: after,
  });
});

test.each([
  " (conflicted copy 2026-01-02)",
  ".sync-conflict-20260102-101010-ABCDEFG",
  "_conflict-20260102-101010",
])("the mark %s is no part of a name, and outlasts a change", async (mark) => {
  const vault = makeVault({ [`${A}--x__clay${mark}.md`]: "", [`${A}--y${mark}.md`]: "" });
  expect((await vault.call("tag.list")).map(({ tag }) => tag)).toEqual(["clay"]);
  await vault.call("note.update", { paths: Object.keys(vault.files()), add_tags: ["mud"] });
  expect(Object.keys(vault.files())).toEqual([`${A}--x__clay_mud${mark}.md`, `${A}--y__mud${mark}.md`]);
});

test("a typed tag can keep its slashes on its way to the front matter", async () => {
  const parse = (nested) => makeVault().call("tag.parse", { text: "Craft/Wet-clay /", nested });
  expect([await parse(true), await parse(false)]).toEqual([["craft/wetclay"], ["craftwetclay"]]);
});

test("a read-only note is mended, stays read-only, and is named before and after", async () => {
  const vault = makeVault({ [`${A}--a.md`]: "# A\n" });
  const params = { path: `${A}--a.md`, title: "B" };
  fs.chmodSync(vault.path(params.path), 0o444);
  expect(await vault.call("note.rename", { ...params, dry_run: true })).toMatchObject({
    confirm: true,
    read_only: [vault.path(params.path)],
  });
  await vault.call("note.rename", params);
  expect(vault.notices).toEqual([`edited the read-only note ${params.path}`]);
  expect(fs.statSync(vault.path(`${A}--b.md`)).mode & 0o777).toBe(0o444);
});
