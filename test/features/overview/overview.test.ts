import fs from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { micromark } from "micromark";
import { expect, onTestFinished, test, vi } from "vitest";
import { formatUrlLink } from "../../../src/features/links/url";
import { home, makeVault, writeFiles } from "../../support/vault";

test("cycling uses the workflow's words as sorted tags, and ends where it began", async () => {
  const files = { "20260101T000000--a__m_z.md": "", "b.md": "[a](20260101T000000--a__m_z.md)" };
  const vault = makeVault(files, { workflow: { todo: "Next", done: "completed" } });
  let path = "20260101T000000--a__m_z.md";
  for (const [state, tags] of [
    ["todo", "m_next_z"],
    ["done", "completed_m_z"],
    [null, "m_z"],
  ]) {
    const result = await vault.call("note.cycle", { path });
    expect(result).toMatchObject({ state, links: 1, path: vault.path(`20260101T000000--a__${tags}.md`) });
    path = result.path;
  }
  expect(vault.files()).toEqual(files);
});

test("a plain name cycles back to itself, and a note with both tags is done", async () => {
  const vault = makeVault({ "My list.md": "", "20260101T000000__done_todo.md": "" });
  let path = "My list.md";
  for (const _ of [1, 2, 3]) ({ path } = await vault.call("note.cycle", { path }));
  await vault.call("note.cycle", { path: "20260101T000000__done_todo.md" });
  expect(Object.keys(vault.files())).toEqual(["20260101T000000.md", "My list.md"]);
});

test.each([
  [
    "https://a.test/x_(y) z?q=%20&copy;#f",
    "a [b] \\",
    "https://a.test/x_%28y%29%20z?q=%20&amp;copy;#f",
    "a [b] \\",
  ],
  [" a.test/é\n", "", "https://a.test/%C3%A9", "https://a.test/é"],
  ["/_x_", "", "/_x_", "/_x_"],
  [
    "https://a.test",
    "__init__, *args* &amp; `a_*`",
    "https://a.test",
    "__init__, *args* &amp;amp; <code>a_*</code>",
  ],
  ["https://a.test/<b>", "<i>", "https://a.test/%3Cb%3E", "&lt;i&gt;"],
])("Markdown reads the link to %s back", async (url, title, href, shown) => {
  const { text } = await makeVault().call("link.url", { url, title });
  expect(micromark(text)).toBe(`<p><a href="${href}">${shown}</a></p>`);
});

test("any typed title without code shows as it was typed", () => {
  const titles = fc.string({ unit: fc.constantFrom(..."*_~\\[]()<>!&#;a1é", "amp"), minLength: 1 });
  fc.assert(
    fc.property(titles, (title) => {
      const shown = title.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
      const link = formatUrlLink("markdown", "https://a.test", title, false);
      expect(micromark(link)).toBe(`<p><a href="https://a.test">${shown}</a></p>`);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("a URL link in Org has Org's escapes", async () => {
  const link = await makeVault().call("link.url", { url: "http://a.test/?a[]=1", title: "t", from: "a.org" });
  expect(link.text).toBe("[[http://a.test/?a\\[\\]=1][t]]");
});

test("pasted text names files as URIs, quoted, escaped or plain", async () => {
  const vault = makeVault();
  const source = join(writeFiles(home(), { "my é#.tar.gz": "x" }), "my é#.tar.gz");
  const uri = `file://localhost${home()}/my%20%C3%A9%23.tar.gz`;
  for (const text of [
    source,
    `copy\n${uri}\r\n`,
    `'${source}'`,
    source.replace(" ", "\\ "),
    "~/my é#.tar.gz",
  ]) {
    expect((await vault.call("clipboard.read", { text })).files).toEqual([
      { source, title: "my é#", in_vault: false },
    ]);
  }
  expect((await vault.call("clipboard.read", { text: "just words" })).files).toEqual([]);
  await expect(vault.call("clipboard.read", { text: home() })).rejects.toThrow("it is a folder");
  await expect(vault.call("clipboard.read", { text: `${source}x` })).rejects.toThrow("no such file");
});

test("on Wayland an image is read through wl-paste", async () => {
  const script = `#!/bin/sh\ncase "$*" in --list-types) printf 'text/html\\nimage/jpeg\\n';; *image/jpeg) printf 'raw\\n';; esac\n`;
  fs.writeFileSync(join(home(), "wl-paste"), script, { mode: 0o755 });
  vi.stubEnv("PATH", `${home()}:${process.env.PATH}`).stubEnv("WAYLAND_DISPLAY", "stand-in");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await makeVault().call("clipboard.read")).files).toEqual([
    { data: btoa("raw\n"), extension: ".jpg" },
  ]);
});

test("attachments get identifiers of their own, and stay inside the vault", async () => {
  const vault = makeVault({}, { attachments_dir: "files" });
  const source = join(writeFiles(home(), { "a.tar.gz": "x" }), "a.tar.gz");
  const first = await vault.call("attachment.add", { source, tags: ["B"], from: "sub/n.org" });
  const second = await vault.call("attachment.add", { source, tags: ["B"] });
  expect(first.link).toMatch(/^\[\[file:\.\.\/files\/\d{8}T\d{6}--a__b\.tar\.gz\]\[a\]\]$/);
  expect(vault.files()).toEqual({
    [`files/${basename(first.path)}`]: "x",
    [`files/${basename(second.path)}`]: "x",
  });
  expect(first.path).not.toBe(second.path);
  const outside = makeVault({}, { attachments_dir: "../out" });
  await expect(outside.call("attachment.add", { source })).rejects.toThrow("outside the vault");
});

const sortable = {
  "20260101T000000==10--beta__z.md": "",
  "20260102T000000==2--émile.md": "",
  "20260103T000000--alpha__a.md": "",
};

test.each([
  [{}, "2026-01-03 Alpha 2026-01-02 Émile 2026-01-01 Beta"],
  [{ order: "asc" }, "2026-01-01 Beta 2026-01-02 Émile 2026-01-03 Alpha"],
  [{ sort: "title" }, "A Alpha B Beta E Émile"],
  [{ sort: "tags", order: "desc" }, "z Beta a Alpha No tags Émile"],
  [{ sort: "signature" }, "2 Émile 10 Beta No signature Alpha"],
  [{ sort: "modified" }, "1970-01-03 Beta 1970-01-02 Émile 1970-01-01 Alpha"],
  [{ query: "_z" }, "2026-01-01 Beta"],
])("the index with %j", async (params, expected) => {
  const vault = makeVault(sortable);
  for (const [n, name] of Object.keys(sortable).entries())
    fs.utimesSync(vault.path(name), 0, (2 - n) * 86400);
  const { lines } = await vault.call("vault.index", params);
  expect(lines.flatMap(({ text }) => /^## (.*)|\[(.*)\]/.exec(text)?.slice(1).join("") ?? []).join(" ")).toBe(
    expected,
  );
});

test("the index's pages agree though a note comes between them", async () => {
  const vault = makeVault(sortable);
  const whole = await vault.call("vault.index");
  vault.write({ "20260104T000000--new.md": "" });
  expect((await vault.call("vault.index", { offset: 5 })).lines).toEqual(whole.lines.slice(5));
});

test("statistics count notes, links between notes, and months across a new year", async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date("2026-01-31T12:00") });
  onTestFinished(() => void vi.useRealTimers());
  const vault = makeVault({
    "20260130T000000--a__todo_x.md": "[b](20251231T000000--b__done_x.md)",
    "20251231T000000--b__done_x.md": "",
    "20251231T000001--c.md": "`[a](20260130T000000--a__todo_x.md)` ![](p.png) [](20251231T000001--c.md)",
    "20250130T000000--d.md": "[gone](gone.md)",
    "p.png": "",
  });
  const stats = await vault.call("vault.stats");
  expect(stats).toMatchObject({
    total: 4,
    notes: 2,
    todo: 1,
    done: 1,
    tags: 3,
    linked: 2,
    this_month: 1,
    last_month: 2,
  });
  expect(stats.top_tags[0]).toEqual({ tag: "x", count: 2 });
  expect(stats.days[0].day).toBe("2025-01-27");
  expect(stats.days.filter(({ count }) => count > 0)).toEqual([
    { day: "2025-01-30", count: 1 },
    { day: "2025-12-31", count: 2 },
    { day: "2026-01-30", count: 1 },
  ]);
  await vault.call("vault.ready");
  expect(await vault.call("vault.stats")).toEqual(stats);
  vault.write({ "20250130T000000--d.md": "[[20251231T000001--c]]" });
  expect((await vault.call("vault.stats")).linked).toBe(4);
});

test("a note that only another's second link leads to counts as linked, with the graph and without", async () => {
  const vault = makeVault({
    "a.md": "[[gone]] [[b]] [[c]]",
    "b.md": "",
    "c.md": "",
    "alone.md": "[[alone]]",
  });
  expect((await vault.call("vault.stats")).linked).toBe(3);
  await vault.call("vault.ready");
  expect((await vault.call("vault.stats")).linked).toBe(3);
});
