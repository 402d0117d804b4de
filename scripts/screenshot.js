// Draws the README's pictures from the screen of a real Neovim and a real browser, on a copy of the demo vault.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launchChromium } from "../test/features/graph/browser.js";
import { copyDemo } from "./demo-vault.js";
import { addPotteryNotes } from "./pottery-notes.js";
import { prepareCheckout, root } from "./prepare-checkout.js";

const [COLUMNS, ROWS, CELL_WIDTH, CELL_HEIGHT, MARGIN] = [84, 22, 9, 18, 12];

const program = prepareCheckout();
const { attach } = await import("neovim");
const home = fs.mkdtempSync(join(tmpdir(), "twill-"));
const env = { PATH: process.env.PATH, HOME: home, LC_ALL: "C.UTF-8", TWILL_DIR: join(home, "notes") };
copyDemo(env.TWILL_DIR);
const child = spawn(program, ["--embed", "--clean", "-u", join(root, "demo/init.lua")], {
  env,
  cwd: env.TWILL_DIR,
});
const nvim = attach({ proc: child });

/** @typedef {{ foreground?: number, background?: number, bold?: boolean, reverse?: boolean }} Style */
/** @type {Map<number, Style>} */
const styles = new Map();
/** @type {[text: string, style: number][][]} */
const grid = Array.from({ length: ROWS }, () => Array(COLUMNS).fill([" ", 0]));

nvim.on("notification", (name, batches) => {
  for (const [event, ...calls] of name === "redraw" ? batches : []) {
    for (const args of calls) {
      if (event === "default_colors_set") styles.set(0, { foreground: args[0], background: args[1] });
      if (event === "hl_attr_define") styles.set(args[0], args[1]);
      if (event !== "grid_line") continue;
      let [col, style] = [args[2], 0];
      for (const [text, next = style, repeat = 1] of args[3]) {
        style = next;
        grid[args[1]]?.fill([text, style], col, col + repeat);
        col += repeat;
      }
    }
  }
});

/** @param {string} keys @param {string} text what shows that they have taken effect */
async function type(keys, text) {
  await nvim.input(keys);
  for (
    let tries = 0;
    !grid.some((row) =>
      row
        .map(([cell]) => cell)
        .join("")
        .includes(text),
    );
    tries++
  ) {
    if (tries > 200) throw new Error(`"${text}" never showed`);
    await sleep(50);
  }
}

/** @param {number} id */
function coloursOf(id) {
  const { foreground = 0, background = 0, reverse, bold } = { ...styles.get(0), ...styles.get(id) };
  const [text, fill] = (reverse ? [background, foreground] : [foreground, background]).map(
    (rgb) => `#${rgb.toString(16).padStart(6, "0")}`,
  );
  return { text, fill, bold };
}

/** Each word has its own place, so the picture holds in any font. @param {[string, number][]} row @param {number} index */
function drawRow(row, index) {
  const starts = row.flatMap(([, style], col) => (style === row[col - 1]?.[1] ? [] : [col]));
  const runs = starts.map((start, run) => {
    const cells = row.slice(start, starts[run + 1]);
    const [{ text, fill, bold }, y] = [coloursOf(cells[0]?.[1] ?? 0), index * CELL_HEIGHT];
    const span = (/** @type {number} */ at, /** @type {number} */ length, /** @type {string} */ name) =>
      `x="${(start + at) * CELL_WIDTH}" ${name}="${length * CELL_WIDTH}"`;
    const words = [
      ...cells
        .map(([cell]) => cell)
        .join("")
        .matchAll(/\S+/g),
    ].map(({ 0: word, index: at }) => {
      const escaped = word.replace(/[<&]/g, (char) => `&#${char.charCodeAt(0)};`);
      return `<text ${span(at, word.length, "textLength")} y="${y + 14}" fill="${text}"${bold ? ' font-weight="bold"' : ""}>${escaped}</text>`;
    });
    return `<rect ${span(0, cells.length, "width")} y="${y}" height="${CELL_HEIGHT}" fill="${fill}"/>${words.join("")}`;
  });
  return runs.join("");
}

/** @param {string} name @param {string} title */
async function save(name, title) {
  await sleep(400);
  const [width, height] = [COLUMNS * CELL_WIDTH + 2 * MARGIN, (ROWS - 1) * CELL_HEIGHT + 2 * MARGIN];
  fs.writeFileSync(
    join(root, `docs/${name}.svg`),
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="ui-monospace, Menlo, 'DejaVu Sans Mono', monospace" font-size="15">
<title>${title}</title>
<rect width="100%" height="100%" rx="8" fill="${coloursOf(0).fill}"/>
<g transform="translate(${MARGIN} ${MARGIN})" shape-rendering="crispEdges">
${grid.slice(0, -1).map(drawRow).join("\n")}
</g>
</svg>
`,
  );
}

await nvim.request("nvim_ui_attach", [COLUMNS, ROWS, { ext_linegrid: true, rgb: true }]);
await type(":set termguicolors noruler shortmess+=I<CR> nfkiln-log<CR>", "Bisque");
await type(" nr<C-u>Firing log<CR><CR>", "links rewritten");
await save("rename", "Twill previews a rename: the new name, and every link that will follow it");
await type("<Esc> na", "Overdue");
await save("agenda", "The agenda: what is overdue, today's tasks and their pomodoros, and the coming days");

addPotteryNotes(env.TWILL_DIR);
await type("q", "Bisque");
const url = await nvim.lua(`local twill = require("twill")
  twill.call("index.build")
  return twill.call("graph.open", { path = vim.api.nvim_buf_get_name(0) }).url`);
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 760 }, colorScheme: "dark" });
await page.goto(String(url));
await page.getByText("Whole vault").click();
await page.locator("#labels").getByText("Delft").waitFor();
await page.locator('#stage[aria-busy="false"]').waitFor();
await sleep(400);
await page.screenshot({ path: join(root, "docs/graph.png") });
await browser.close();

child.stdin.end();
await once(child, "exit");
fs.rmSync(home, { recursive: true });
