import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startLsp } from "../support/lsp";
import { home } from "../support/vault";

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
