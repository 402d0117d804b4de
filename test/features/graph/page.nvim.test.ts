import { expect, onTestFinished, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { chromiumPath, launchChromium } from "./browser";

const HOSTILE = "</script><img src=x onerror=a()>";
const KILN = "20260101T100000--kiln.md";
const files = {
  [KILN]: "# Kiln\n\n[[glaze]]\n",
  "glaze.md": "# Glaze\n\nDip it twice. [[odd]]\n",
  "odd.md": `---\ntitle: "${HOSTILE}"\n---\n`,
};
const env = { SSH_CONNECTION: "", SSH_TTY: "" };

test("over SSH, or with no browser, the address is printed", async () => {
  const nvim = await startNvim({ files, env: { ...env, SSH_TTY: "tty" } });
  await nvim.command("Twill graph");
  await nvim.says(/http:\/\/127\.0\.0\.1:\d+\/\?token=.*ssh -L/);
  expect(await nvim.lua("return _G.opened")).toEqual([]);
  await nvim.lua("vim.env.SSH_TTY = nil; vim.ui.open = function() return vim.system({ 'false' }) end");
  await nvim.command("Twill graph");
  await nvim.says("no browser opened");
});

test("the page follows the editor, opens notes, shows changes and keeps titles as text", async ({ skip }) => {
  if (!chromiumPath) {
    console.warn("The graph's browser test is skipped: there is no Chromium on PATH or in $TWILL_CHROMIUM.");
    skip();
  }
  const nvim = await startNvim({ files, env, open: KILN });
  await nvim.type(" nvg");
  await expect.poll(() => nvim.lua("return #_G.opened")).toBe(1);
  const url = await nvim.lua("return _G.opened[1]");
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ reducedMotion: "reduce" });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(url);
  const labels = async () => (await page.locator("#labels div").allTextContents()).sort();
  await expect.poll(labels).toEqual(["Glaze", "Kiln"]);

  // A label hangs just below its node.
  const box = await page.evaluate(() =>
    [...document.querySelectorAll("#labels div")].at(-1).getBoundingClientRect().toJSON(),
  );
  const [x, y] = [box.x + box.width / 2, box.y - 10];
  await page.mouse.move(x, y);
  await expect.poll(() => page.textContent("#card")).toContain("Dip it twice.");
  await page.mouse.click(x, y);
  await expect.poll(nvim.name).toBe(nvim.path("glaze.md"));
  await page.mouse.move(0, 0);
  await expect.poll(labels).toEqual([HOSTILE, "Glaze", "Kiln"]);
  expect(await page.locator("img").count()).toBe(0);

  await nvim.call("note.rename", { path: KILN, title: "Oven" });
  await expect.poll(labels).toEqual([HOSTILE, "Glaze", "Oven"]);
  await page.keyboard.type("/oven\n");
  await expect.poll(nvim.name).toContain("--oven.md");

  expect((await fetch(url.replace(/\?.*/, "graph"))).status).toBe(403);
  expect((await fetch(`${url.replace("?", "lines?")}&id=../init.lua`)).status).toBe(400);
  await nvim.command("Twill graph-close");
  await expect.poll(() => page.textContent("#trouble")).toContain("no longer");
  expect(errors).toEqual([]);
});
