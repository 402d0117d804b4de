import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startLsp } from "../../support/lsp";
import { home } from "../../support/vault";

const KILN = "20260101T090000--kiln-log__clay_firing.md";
const HERE = "20260102T090000--today.md";
const kiln = "# Kiln log\n\nFired on Monday.\n\n## 窯 Cooling down\n\nSlowly.\n";
const WIDE = "😀 日本語 ";
const MENU = 'vim.o.completeopt = "menuone,noinsert"';

const editing = (text, more = {}) =>
  startLsp({ files: { [KILN]: kiln, [HERE]: text }, open: HERE, before: MENU, ...more });

async function complete(nvim, keys, label) {
  await nvim.type(`${keys}<C-x><C-o>`);
  const labels = () =>
    nvim.lua("return vim.tbl_map(function(item) return item.abbr end, vim.fn.complete_info().items)");
  await expect.poll(labels).toEqual([label]);
  await nvim.type("<C-y><Esc>");
  await expect.poll(() => nvim.lua("return vim.fn.mode()")).toBe("n");
  return nvim.lines();
}

test("built-in completion inserts whole links and headings after emoji and CJK text", async () => {
  const nvim = await editing("");
  await complete(nvim, `i${WIDE}[[log ki`, "Kiln log");
  await complete(nvim, `o${WIDE}[[]]!<Left><Left><Left>kiln`, "Kiln log");
  await complete(nvim, `o${WIDE}[my 窯](kil`, "Kiln log");
  await complete(nvim, `o${WIDE}[x](${KILN}#cool`, "窯 Cooling down");
  expect(await complete(nvim, `o${WIDE}[[kiln#cool`, "窯 Cooling down")).toEqual([
    `${WIDE}[Kiln log](${KILN})`,
    `${WIDE}[Kiln log](${KILN})!`,
    `${WIDE}[my 窯](${KILN})`,
    `${WIDE}[x](${KILN}#窯-cooling-down)`,
    `${WIDE}[Kiln log](${KILN}#窯-cooling-down)`,
  ]);
});

test("tags complete in the front matter", async () => {
  const nvim = await editing("---\ntitle: Today\ntags: [窯, ]\n---\n");
  expect((await complete(nvim, "3G$ifi", "firing"))[2]).toBe("tags: [窯, firing]");
});

test("K describes the link's target, and CTRL-] goes to its heading", async () => {
  const nvim = await editing(`${WIDE}[a](${KILN}) ${WIDE.repeat(9)}[b](${KILN}#窯-cooling-down) x\n`);
  await nvim.type("f[K");
  await nvim.sees(/Kiln log[\s\S]*clay.*firing.*2 backlinks[\s\S]*Fired on Monday/);
  await nvim.type("f[l<C-]>");
  await expect.poll(nvim.name).toBe(nvim.path(KILN));
  await expect.poll(nvim.cursor).toEqual([5, 0]);
});

test("diagnostics underline each bad link, and follow unsaved text", async () => {
  const stale = "[s](20260101T090000--old.md)";
  const nvim = await editing(`${WIDE}[d](gone.md)\n${WIDE}[h](${KILN}#no)\n${WIDE}${stale}\n[ok](${KILN})\n`);
  const rest = [`missing_heading: [h](${KILN}#no)`, `stale_path: ${stale}`];
  await expect.poll(nvim.diagnostics).toEqual(["1 dead_link: [d](gone.md)", `2 ${rest[0]}`, `3 ${rest[1]}`]);
  await nvim.type("ddGo[[nothing]]");
  await nvim.sees("[[nothing]]");
  await nvim.type("<C-c>");
  await expect.poll(nvim.diagnostics).toEqual([`1 ${rest[0]}`, `2 ${rest[1]}`, "4 dead_link: [[nothing]]"]);
});

test("the server attaches to notes only, and again after :edit", async () => {
  const files = { [HERE]: "", "skip/a.md": "", "code.lua": "" };
  const nvim = await startLsp({ files, open: HERE, options: { exclude: ["skip"] } });
  fs.writeFileSync(join(home(), "outside.md"), "");
  for (const path of [nvim.path("skip/a.md"), nvim.path("code.lua"), join(home(), "outside.md")]) {
    await nvim.command(`edit ${path}`);
    await nvim.call("lsp.attach", { path });
    await nvim.call("vault.folders");
    expect(await nvim.attached()).toBe(0);
  }
  for (const line of [`edit ${nvim.path("new.md")}`, `edit ${nvim.path(HERE)}`, "edit"]) {
    await nvim.command(line);
    await expect.poll(nvim.attached).toBe(1);
  }
});

const places = (locations, dir) =>
  locations.map(({ uri, range }) => [
    uri.slice(`file://${dir}/`.length),
    range.start.line,
    range.start.character,
  ]);

test("references are those of the link's target, else of this note, unsaved ones too", async () => {
  const files = {
    [KILN]: kiln,
    [HERE]: `${WIDE}[a](${KILN})\n`,
    "b.md": `\n${WIDE}[[${KILN}]] [h](${HERE})`,
  };
  const nvim = await startLsp({ files, open: HERE });
  const references = async () => places(await nvim.request("textDocument/references"), nvim.dir);
  expect(await references()).toEqual([["b.md", 1, `${WIDE}[[${KILN}]] `.length]]);
  await nvim.call("vault.ready");
  await nvim.type("yypf[");
  await expect.poll(references).toEqual([
    [HERE, 0, 7],
    [HERE, 1, 7],
    ["b.md", 1, 7],
  ]);
});

test("symbols are a note's sections, and the vault's notes and headings", async () => {
  const nvim = await editing("# Top\n## 😀 Cool one\ntext\n### Deep\n## Two\n");
  const tree = (symbols) =>
    symbols.map(({ name, range, children }) => [name, range.end.line, ...tree(children)]);
  expect(tree(await nvim.request("textDocument/documentSymbol"))).toEqual([
    ["Top", 4, ["😀 Cool one", 3, ["Deep", 3]], ["Two", 4]],
  ]);
  await nvim.call("vault.ready");
  const found = async (query) =>
    (await nvim.request("workspace/symbol", { query })).map(
      ({ name, location }) => `${name} ${location.range.start.line}`,
    );
  expect(await found("_clay")).toEqual(["Kiln log 0"]);
  expect((await found("cool")).sort()).toEqual(["窯 Cooling down 4", "😀 Cool one 1"]);
});

test("rename retitles the link's target through the engine, with its preview and undo", async () => {
  const nvim = await editing(`${WIDE.repeat(9)}[Kiln log](${KILN}) x\n`);
  const before = nvim.files();
  await nvim.type("f[:lua vim.lsp.buf.rename()<CR>");
  await nvim.sees("New Name: Kiln log");
  await nvim.type("<C-u>Oven 窯<CR>");
  await nvim.sees("1 file renamed");
  expect(nvim.files()).toEqual(before);
  await nvim.type("<CR>");
  await expect
    .poll(nvim.lines)
    .toEqual([`${WIDE.repeat(9)}[Oven 窯](20260101T090000--oven-窯__clay_firing.md) x`]);
  await nvim.call("change.undo");
  expect(nvim.files()).toEqual(before);
});

const FIRST_ACTION = "vim.ui.select = function(items, _, choose) choose(items[1]) end";

test("a code action mends a stale path, and another creates the missing note", async () => {
  const text = `${WIDE}[s](20260101T090000--old.md#kiln-log) ${WIDE.repeat(9)}[[New 窯]] x\n`;
  const nvim = await editing(text, { before: FIRST_ACTION });
  await nvim.type("f[:lua vim.lsp.buf.code_action()<CR>");
  await expect.poll(nvim.lines).toEqual([expect.stringContaining(`${WIDE}[s](${KILN}#kiln-log) `)]);
  await nvim.type("fN:lua vim.lsp.buf.code_action()<CR>");
  await nvim.sees("1 file created");
  await nvim.type("<CR>");
  await expect.poll(nvim.name).toMatch(/T\d{6}--new-窯\.md$/);
  const name = (await nvim.name()).slice(nvim.dir.length + 1);
  await nvim.type("<C-^>");
  await expect.poll(nvim.lines).toEqual([expect.stringContaining(`${WIDE}[New 窯](${name}) x`)]);
  await expect.poll(nvim.diagnostics).toEqual([]);
});

test("diagnostics follow a change made outside, with no key pressed", async () => {
  const nvim = await editing(`[a](${KILN})\n`);
  await nvim.call("vault.ready");
  fs.renameSync(nvim.path(KILN), nvim.path("20260101T090000--moved.md"));
  await expect.poll(nvim.diagnostics).toEqual([`1 stale_path: [a](${KILN})`]);
  fs.rmSync(nvim.path("20260101T090000--moved.md"));
  await expect.poll(nvim.diagnostics).toEqual([`1 dead_link: [a](${KILN})`]);
});

test("regaining focus finds an edit that no watcher saw", async () => {
  const nvim = await editing("");
  // A write through a hard link outside the vault raises no event in the vault's folder.
  fs.linkSync(nvim.path(KILN), join(home(), "other-name"));
  await nvim.call("vault.ready");
  fs.appendFileSync(join(home(), "other-name"), `[a](${HERE})\n`);
  expect(await nvim.call("link.backlinks", { path: HERE })).toEqual([]);
  await nvim.command("doautocmd FocusGained");
  await expect.poll(() => nvim.call("link.backlinks", { path: HERE })).toHaveLength(1);
});

test("the server goes on after the host has died", async () => {
  const nvim = await editing(`[a](${KILN})\n`);
  process.kill(await nvim.lua("return require('twill.core.host').pid()"), "SIGKILL");
  await expect.poll(() => nvim.lua("return require('twill.core.host').pid()")).toBe(null);
  expect(places(await nvim.request("textDocument/definition"), nvim.dir)).toEqual([[KILN, 0, 0]]);
});
