// How long the graph's page takes to draw, in headless Chromium against a real Neovim and host.
import { join } from "node:path";
import { root } from "../../scripts/prepare-checkout.js";
import { chromiumPath, launchChromium } from "../features/graph/browser.js";
import { generate } from "./generate.js";
import { hardware, home, print, SET_UP, withNeovim } from "./support.js";

if (!chromiumPath) throw new Error("This needs Chromium on PATH or in $TWILL_CHROMIUM.");
const [size, dir] = [Number(process.argv[2] ?? 10_000), join(home, "notes")];
const { typical } = generate(dir, size);
const browser = await launchChromium();
print(`${hardware}; ${size} notes`);

try {
  await withNeovim([80, 24], async (lua) => {
    const call = (method, params) => lua("return require('twill').call(...)", method, params);
    await lua(SET_UP, root, { notes_dir: dir });
    await call("vault.ready", { words: true });
    for (const [name, params, goal] of [
      ["Neighbourhood", { path: join(dir, typical[0].name) }, 1000],
      ["Whole vault", { depth: 1 }, 5000],
    ]) {
      const page = await browser.newPage();
      const start = performance.now();
      await page.goto((await call("graph.open", params)).url);
      await page.waitForFunction(() => document.querySelector("#labels div"));
      const drawn = Math.round(performance.now() - start);
      await page.waitForSelector("#stage[aria-busy=false]", { timeout: 120_000 });
      const settled = Math.round(performance.now() - start);
      const status = await page.textContent("#status");
      print(
        `${name} (${status}): drawn in ${drawn} ms${drawn > goal ? ` (goal ${goal})` : ""}, settled in ${settled} ms`,
      );
      await page.close();
    }
  });
} finally {
  await browser.close();
}
