// Against a real xclip, on an X server of the test's own.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { home, readFiles, writeFiles } from "../../support/vault";

const hasX = ["Xvfb", "xclip"].every((program) => !spawnSync(program, ["-help"]).error);
const testWithX = test.skipIf(!hasX && !process.env.CI);

function owned(child) {
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  return child;
}

async function copied(type, content) {
  const flags = ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "64x64x8"];
  const [display] = await once(owned(spawn("Xvfb", flags)).stdout, "data");
  const env = { ...process.env, DISPLAY: `:${String(display).trim()}` };
  const args = ["-selection", "clipboard", "-target"];
  owned(spawn("xclip", ["-quiet", ...args, type], { env })).stdin.end(content);
  await expect
    .poll(() => String(spawnSync("xclip", ["-out", ...args, "TARGETS"], { env }).stdout))
    .toContain(type);
  return { DISPLAY: env.DISPLAY };
}

const note = { files: { "sub/n.md": "see \n" }, open: "sub/n.md" };
const attachments = (nvim) =>
  Object.entries(readFiles(nvim.dir, "latin1")).filter(([name]) => name !== "sub/n.md");

testWithX("a raw image is saved byte for byte, and embedded", async () => {
  const image = Buffer.from("\x89PNG\r\n\x1a\n\0\xff\n", "latin1");
  const nvim = await startNvim({
    ...note,
    options: { attachments_dir: "img" },
    env: await copied("image/png", image),
  });
  await nvim.type("$ npKiln [hot]<CR>clay<CR><CR>");
  await nvim.sees("see ![");
  const [[name, bytes]] = attachments(nvim);
  expect(name).toMatch(/^img\/\d{8}T\d{6}--kiln-hot__clay\.png$/);
  expect(bytes).toBe(image.toString("latin1"));
  expect(await nvim.lines()).toEqual([`see ![Kiln \\[hot\\]](../${name})`]);
});

testWithX("a copied path offers its name as the title, and the original stays", async () => {
  const path = join(writeFiles(home(), { "My report.pdf": "pdf" }), "My report.pdf");
  const nvim = await startNvim({ ...note, env: await copied("UTF8_STRING", path) });
  await nvim.type("$ np<CR><CR>");
  await nvim.sees(/see \[My report\]\(\.\.\/\d{8}T\d{6}--my-report\.pdf\)/);
  expect(attachments(nvim).map(([, bytes]) => bytes)).toEqual(["pdf"]);
  expect(fs.readFileSync(path, "utf8")).toBe("pdf");
});

testWithX("several file URIs become a list", async () => {
  const sources = { "a é.jpg": "a", "b.pdf": "b" };
  writeFiles(home(), sources);
  const uris = Object.keys(sources).map((name) => `${pathToFileURL(join(home(), name))}\r\n`);
  const nvim = await startNvim({ ...note, env: await copied("text/uri-list", uris.join("")) });
  await nvim.type("S<Esc> np<CR>");
  await expect
    .poll(async () => (await nvim.lines()).join("\n"))
    .toMatch(/- !\[a é\]\(.*--a-é\.jpg\)\n- \[b\]\(.*--b\.pdf\)/);
});

testWithX("the URL is offered from the clipboard, and a selection as the title", async () => {
  const nvim = await startNvim({ ...note, env: await copied("UTF8_STRING", "https://a.test/x_(y)\n") });
  await nvim.type("viw nu<CR>]<CR>");
  await expect.poll(nvim.lines).toEqual(["[see\\]](https://a.test/x_%28y%29) "]);
});

test("a selection keeps its emphasis as a URL's title, and a typed title gets none", async () => {
  const nvim = await startNvim(note);
  await nvim.type("cc*so*<Esc>0v3l nua.test<CR><CR>");
  await expect.poll(nvim.lines).toEqual(["[*so*](https://a.test)"]);
  await nvim.type("cc<Esc> nua.test<CR>*so* a_b<CR>");
  await expect.poll(nvim.lines).toEqual(["[\\*so\\* a_b](https://a.test)"]);
});

test("without a clipboard, pasting says so, and a URL or a path can be typed", async () => {
  writeFiles(home(), { "a.png": "a" });
  const nvim = await startNvim(note);
  await nvim.type(" np");
  await nvim.says("the clipboard holds no file");
  await nvim.type(":Twill paste a.png<CR><Esc>");
  await nvim.type("$ nua.test<CR>A<CR>");
  await expect.poll(nvim.lines).toEqual(["see [A](https://a.test)"]);
  expect(attachments(nvim)).toEqual([]);
  await nvim.type(":Twill paste a.png<CR><CR><CR>");
  await nvim.sees("![a](../");
});
