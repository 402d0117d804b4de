import fs from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { home, makeVault, readFiles, writeFiles } from "../../support/vault";
import { bibVault, REFS } from "./support";

const entry = (key, title = "The Größe of Things") =>
  `@book{${key},\n  author = {Ann Bee},\n  year = 2000,\n  title = {${title}}\n}`;

test("capture appends the entry without the text around it", async () => {
  const vault = bibVault();
  const { ino } = fs.statSync(vault.path("refs.bib"));
  const result = await vault.call("bib.capture", { text: `Copied:\r\n${entry("Bee:2000")}\nthanks` });
  expect(result).toEqual({ keys: ["Bee:2000"], warnings: [], path: vault.path("refs.bib"), line: 28 });
  expect(vault.files()["refs.bib"]).toBe(`${REFS}\n${entry("Bee:2000")}\n`);
  expect(fs.statSync(vault.path("refs.bib")).ino).toBe(ino);
  expect((await vault.call("bib.get", { key: "Bee:2000" })).line).toBe(28);
});

test("keys are generated on request or when missing, and are unique even for captures at once", async () => {
  const vault = bibVault();
  const capture = async (text, generate_key) =>
    (await vault.call("bib.capture", { text, generate_key })).keys;
  expect(await capture(`${entry("book")}\n${entry("book")}`, true)).toEqual([
    "bee2000grosse",
    "bee2000grosseb",
  ]);
  const both = await Promise.all([capture(entry(""), false), capture(entry("x"), true)]);
  expect(both.flat().sort()).toEqual(["bee2000grossec", "bee2000grossed"]);
  expect(await vault.call("bib.find")).toMatchObject({ total: 7, problems: [] });
});

test("a parent keeps the key that its child names", async () => {
  const text =
    "@inproceedings{a, author = {Bee}, title = {Talk}, crossref = {conf}}\n@proceedings{conf, year = 2000}";
  expect((await bibVault().call("bib.capture", { text, generate_key: true })).keys).toEqual([
    "bee2000talk",
    "conf",
  ]);
});

test.each([
  ["Latin-1 with CRLF and no last line end", (text) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1")],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("appending to %s stays in that form", async (_, bytesOf) => {
  const vault = bibVault({ "refs.bib": bytesOf("% é\n@misc{a}") });
  await vault.call("bib.capture", { text: entry("b") });
  expect(fs.readFileSync(vault.path("refs.bib"))).toEqual(bytesOf(`% é\n@misc{a}\n\n${entry("b")}\n`));
});

test.each([
  ["just words", "there is no BibTeX entry in the text"],
  [`${entry("a")}\n@misc{b, title = {x}`, 'line 6 of the BibTeX: entry "b": its closing "}" is missing'],
  [entry("OLD"), 'the key "old" is already in'],
  [entry("a") + entry("a"), 'the key "a" is there twice'],
  [entry("a", "日本"), "is in windows-1252, which cannot hold this entry"],
])("capturing %j is refused", async (text, message) => {
  const vault = bibVault({ "refs.bib": Buffer.from("@misc{old, note = {é}}", "latin1") });
  const before = vault.bytes();
  for (const dry_run of [true, false])
    await expect(vault.call("bib.capture", { text, dry_run })).rejects.toThrow(message);
  expect(vault.bytes()).toEqual(before);
});

test.each(["% Encoding: ISO8859_2", "% -*- mode: bibtex; coding: iso-8859-2-unix -*-"])(
  "a file that says %j is read and added to in that code page, even while it is ASCII",
  async (comment) => {
    const vault = bibVault({ "refs.bib": `${comment}\n` });
    await vault.call("bib.capture", { text: "@misc{a, title = {Łódź}}" });
    expect(fs.readFileSync(vault.path("refs.bib"), "latin1")).toBe(
      `${comment}\n\n@misc{a, title = {\xa3\xf3d\xbc}}\n`,
    );
    expect((await vault.call("bib.get", { key: "a" })).title).toBe("Łódź");
  },
);

test("UTF-8 stays UTF-8 under a comment that is out of date", async () => {
  const vault = bibVault({ "refs.bib": "% Encoding: Cp1252\n% é\n" });
  await vault.call("bib.capture", { text: entry("a") });
  expect(vault.files()["refs.bib"]).toBe(`% Encoding: Cp1252\n% é\n\n${entry("a")}\n`);
});

test.each([
  ["refs.csljson", '[{"id": "a"}]'],
  ["refs.bib", '\ufeff[{"id": "a"}]'],
  ["refs.yaml", "references:\n- id: a\n"],
  ["refs.bib", "\ufeffTY  - JOUR\nER  -\n"],
  ["refs.bib", Buffer.concat([Buffer.from("\ufeff@misc{a}", "utf16le"), Buffer.from("\n")])],
])("nothing is appended to a %s that is not BibTeX (%#)", async (name, content) => {
  const vault = makeVault({ [name]: content }, { bibliography: name });
  const before = vault.bytes();
  for (const dry_run of [true, false])
    await expect(vault.call("bib.capture", { text: entry("b"), dry_run })).rejects.toThrow(
      `${name} is not BibTeX`,
    );
  expect(vault.bytes()).toEqual(before);
});

test("a disk that fills up leaves no half entry", async () => {
  const vault = bibVault();
  const { open } = fs.promises;
  const spy = vi.spyOn(fs.promises, "open").mockImplementation(async (path, ...rest) => {
    const file = await open(path, ...rest);
    if (path !== vault.path("refs.bib")) return file;
    file.writeFile = async (bytes) => {
      await file.write(bytes.subarray(0, 10));
      throw Object.assign(new Error("full"), { code: "ENOSPC" });
    };
    return file;
  });
  onTestFinished(() => spy.mockRestore());
  await expect(vault.call("bib.capture", { text: entry("b") })).rejects.toThrow("cannot add to");
  expect(vault.files()["refs.bib"]).toBe(REFS);
});

test("a known @string may come again, but not with another value", async () => {
  const vault = bibVault();
  const capture = (value) => vault.call("bib.capture", { text: `@string{TCJ = "${value}"}${entry("b")}` });
  await expect(capture("Other")).rejects.toThrow('the @string "tcj" has another value already');
  expect((await capture("The Computer Journal")).keys).toEqual(["b"]);
});

test("a dry run warns of a DOI that is known, and of an unknown @string", async () => {
  const vault = bibVault();
  const text = "@misc{again, doi = {https://doi.org/10.1093/COMJNL/27.2.97}, journal = tcj, note = nope}";
  expect((await vault.call("bib.capture", { text, dry_run: true })).warnings).toEqual([
    'entry "again" uses the undefined @string "nope"',
    '"again" has the same DOI as "knuth1984literate"',
  ]);
  expect(vault.files()["refs.bib"]).toBe(REFS);
});

test("a folder takes each entry as a file of its own, and JSON takes none", async () => {
  const vault = makeVault({ "a.json": "[]" }, { bibliography: ["a.json", "bibs"] });
  await vault.call("bib.capture", { text: entry("../a/b") });
  expect(vault.files()).toEqual({ "a.json": "[]", "bibs/_._a_b.bib": `${entry("../a/b")}\n` });
  const onlyJson = makeVault({}, { bibliography: "a.json" });
  await expect(onlyJson.call("bib.capture", { text: entry("c") })).rejects.toThrow(
    "names no .bib file or folder",
  );
});

test.each([
  ["markdown-yaml", "a\n```\nb", "reference:  k\n---\n\n````bibtex\n@book{k,"],
  ["org", "a\n#+end_src\n* b", "#+reference:  k\n\n#+begin_src bibtex\n@book{k,"],
])("capture to a note of type %s needs no bibliography", async (type, title, part) => {
  const vault = makeVault({}, { literature: { type } });
  const { path } = await vault.call("bib.capture", { text: entry("k", title), to: "note" });
  expect(fs.readFileSync(path, "utf8")).toContain(part);
  expect(await vault.call("bib.get", { key: "k" })).toMatchObject({
    text: entry("k", title),
    file: path,
    notes: [path],
  });
});

test.each(["papers", "~/library"])(
  "staged PDFs are filed in %s under their key, never over a file",
  async (papers_dir) => {
    const stage = writeFiles(join(home(), "Downloads"), { "a.PDF": "one", "b.pdf": "two", "c.zip": "" });
    const vault = bibVault({}, { bib: { papers_dir } });
    const { files } = await vault.call("bib.staged");
    for (const path of files.map(({ path }) => path).sort())
      await vault.call("bib.file", { path, key: "aho1986compilers" });
    const folder = papers_dir === "papers" ? vault.path("papers") : join(home(), "library");
    expect(readFiles(folder)).toEqual({ "aho1986compilers.pdf": "one", "aho1986compilers-2.pdf": "two" });
    expect(readFiles(stage)).toEqual({ "c.zip": "" });
    expect((await vault.call("bib.find", { query: "has:file" })).entries).toMatchObject([
      { key: "aho1986compilers" },
    ]);
  },
);

test("links follow a PDF that is filed within the vault, and it is no orphan then", async () => {
  const vault = bibVault({ "papers/scan.pdf": "x", "a.md": "[scan](papers/scan.pdf)" });
  expect(await vault.call("bib.orphans")).toEqual([vault.path("papers/scan.pdf")]);
  await vault.call("bib.file", { path: "papers/scan.pdf", key: "aho1986compilers" });
  expect(vault.files()["a.md"]).toBe("[scan](papers/aho1986compilers.pdf)");
  expect(await vault.call("bib.orphans")).toEqual([]);
});

test("a staged .bib file joins the bibliography whole, unless it holds several entries", async () => {
  const stage = writeFiles(join(home(), "Downloads"), {
    "one.bib": `% mine\n${entry("x")}`,
    "two.bib": entry("a") + entry("b"),
  });
  const vault = makeVault({}, { bibliography: ["~/bibs"] });
  await vault.call("bib.file", { path: join(stage, "one.bib"), generate_key: true });
  await expect(vault.call("bib.file", { path: join(stage, "two.bib") })).rejects.toThrow(
    "holds 2 entries, not one",
  );
  expect(readFiles(join(home(), "bibs"))).toEqual({
    "bee2000grosse.bib": `% mine\n${entry("bee2000grosse")}\n`,
  });
  expect(Object.keys(readFiles(stage))).toEqual(["two.bib"]);
  await expect(vault.call("bib.file", { path: "~/bibs/bee2000grosse.bib" })).rejects.toThrow(
    "in the bibliography already",
  );
});

test.each([
  ["a code page", Buffer.from("% Encoding: ISO8859_2\n@misc{a, title = {\xa3\xf3d\xbc}}", "latin1"), "Łódź"],
  ["UTF-8 with a stray byte", Buffer.from("@misc{a, title = {\xc3\xa9 \xfc}}", "latin1"), "é ü"],
])("a staged .bib file in %s keeps its letters", async (_, bytes, title) => {
  writeFiles(home(), { "Downloads/a.bib": bytes });
  await makeVault({}, { bibliography: ["~/bibs"] }).call("bib.file", { path: "~/Downloads/a.bib" });
  expect(readFiles(join(home(), "bibs"))).toEqual({ "a.bib": `@misc{a, title = {${title}}}\n` });
});

test("a file that the bibliography reaches through a link is not filed into itself", async () => {
  const stage = writeFiles(join(home(), "Downloads"), { "real.bib": entry("x") });
  fs.symlinkSync(join(stage, "real.bib"), join(home(), "link.bib"));
  const vault = makeVault({}, { bibliography: ["~/link.bib"] });
  await expect(vault.call("bib.file", { path: "~/Downloads/real.bib", generate_key: true })).rejects.toThrow(
    "in the bibliography already",
  );
  expect(readFiles(stage)).toEqual({ "real.bib": entry("x") });
});

test("a second PDF does not get the name of another entry", async () => {
  const vault = bibVault({ "refs.bib": "@misc{k} @misc{k-2}", "papers/k.pdf": "one", "new.pdf": "two" });
  await vault.call("bib.file", { path: "new.pdf", key: "k" });
  expect((await vault.call("bib.get", { key: "k" })).files).toEqual(
    ["papers/k.pdf", "papers/k-3.pdf"].map((path) => vault.path(path)),
  );
});

test.each([
  ["named.pdf", 'the file field of "owner" names it'],
  ["linked.pdf", "stays in the vault: a.md links to it"],
  ["empty.pdf", "is empty"],
  ["gone.pdf", "no such file"],
])("%s is not filed", async (path, message) => {
  const files = { "named.pdf": "x", "linked.pdf": "x", "empty.pdf": "", "a.md": "[it](linked.pdf)" };
  const vault = bibVault(
    { ...files, "refs.bib": "@misc{k} @misc{owner, file = {named.pdf}}" },
    { bib: { papers_dir: "~/library" } },
  );
  const before = vault.bytes();
  for (const dry_run of [true, false])
    await expect(vault.call("bib.file", { path, key: "k", dry_run })).rejects.toThrow(message);
  expect(vault.bytes()).toEqual(before);
});

test("the send command gets the PDF's name as one argument, and its failure is told", async () => {
  const name = "$(touch x); a 'b'.pdf";
  const files = { "refs.bib": `@misc{k, file = {${name.replace(";", "\\;")}}} @misc{none}`, [name]: "pdf" };
  const sending = (script) => bibVault(files, { bib: { send_command: [process.execPath, "-e", script] } });
  const vault = sending(
    'fs.writeFileSync(process.env.HOME + "/sent", JSON.stringify(process.argv.slice(1)))',
  );
  await vault.call("bib.send", { key: "k" });
  expect(JSON.parse(fs.readFileSync(join(home(), "sent"), "utf8"))).toEqual([vault.path(name)]);
  await expect(vault.call("bib.send", { key: "none" })).rejects.toThrow('"none" has no PDF');
  await expect(
    sending('console.error("no device"); process.exit(1)').call("bib.send", { key: "k" }),
  ).rejects.toThrow(": no device");
  await expect(bibVault(files).call("bib.send", { key: "k" })).rejects.toThrow("set bib.send_command");
});

test("a vault's own file cannot name a program or a bibliography", async () => {
  const vault = makeVault({
    ".twill.yaml": "bibliography: [x.bib]\nbib: {send_command: [x]}\nliterature: {tag: lit}",
  });
  const { options, problems } = await vault.call("options.get");
  expect([options.bibliography, options.bib.send_command, options.literature.tag, problems.length]).toEqual([
    [],
    [],
    "lit",
    2,
  ]);
});
