import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { home, writeFiles } from "../../support/vault";

const KILN = "20260101T090000--kiln-log__clay.md";
const GLAZE = "20260102T090000--glaze__clay_clays_odd.md";
const files = {
  [KILN]: "# Kiln log\n",
  [GLAZE]: `# Glaze\n\n😀 窯 See [the log](${KILN}) first.\n😀 窯 The kiln log says so.\n`,
};

test("the panel follows the note and the disk, goes to a link, and closes", async () => {
  const nvim = await startNvim({ files, open: KILN });
  await nvim.type(" nB");
  await nvim.sees(/1 link from 1 note[\s\S]*Glaze[\s\S]*See the log first/);
  await nvim.call("vault.ready");
  writeFiles(nvim.dir, { "phone.md": `From my [[${KILN}|phone]]` });
  await nvim.sees(/2 links from 2 notes[\s\S]*From my phone/);
  await nvim.type("<C-w>lg?");
  await nvim.sees("unlinked mentions");
  await nvim.type("<Esc>/See<CR><CR>");
  await expect.poll(nvim.name).toBe(nvim.path(GLAZE));
  expect(await nvim.cursor()).toEqual([3, Buffer.byteLength("😀 窯 See ")]);
  await nvim.sees("Nothing links here");
  await nvim.type("<C-w>lq");
  await expect.poll(() => nvim.lua("return vim.fn.winnr('$')")).toBe(1);
});

test("the panel does not keep Neovim open, nor lose unsaved text", async () => {
  const nvim = await startNvim({ files, open: KILN });
  await nvim.type(" nBAmore<Esc>");
  await nvim.sees("1 link from");
  await nvim.type(":q<CR>");
  await nvim.sees("E37");
  await expect.poll(nvim.lines).toEqual(["# Kiln logmore"]);
  await nvim.command("silent write | Twill backlinks-panel");
  await nvim.sees("1 link from");
  await nvim.type(":q<CR>");
  await nvim.exited;
});

test("a key turns a mention into a link, in unsaved text without saving it", async () => {
  const nvim = await startNvim({ files, open: GLAZE });
  await nvim.type(`Onew<Esc>:edit ${nvim.path(KILN)}<CR> nm`);
  await nvim.sees(/Glaze:5 .*The kiln log says so/);
  await nvim.type("<C-l>");
  await nvim.sees("No note mentions this one");
  await nvim.type("<Esc><C-^>");
  await expect.poll(nvim.lines).toContain(`😀 窯 The [kiln log](${KILN}) says so.`);
  expect(nvim.files()).toEqual(files);
});

test("regaining focus finds an edit that no watcher heard of", async () => {
  const nvim = await startNvim({ files: { ...files, "far.md": "" }, open: KILN });
  // A write through another hard link reaches the note, and no event reaches the vault.
  const outside = join(home(), "far.md");
  fs.linkSync(nvim.path("far.md"), outside);
  await nvim.call("vault.ready");
  fs.writeFileSync(outside, `[log](${KILN})\n`);
  const linking = async () => (await nvim.call("link.backlinks", { path: KILN })).length;
  expect(await linking()).toBe(1);
  await nvim.command("doautocmd FocusGained");
  await expect.poll(linking).toBe(2);
});
