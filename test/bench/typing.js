// node test/bench/typing.js: the time from a key to its redraw in a 1 MB note with 2,000 links.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { attach } from "neovim";
import { prepareCheckout, root } from "../../scripts/prepare-checkout.js";

const [LINKS, ROUNDS, KEYS, PAUSE_MS] = [2000, 4, 120, 25];
const PROSE = "The kiln cooled through the night 😀, and 窯の釉薬 came out as dark as tea. ".repeat(5);
const TYPED = "the quick brown fox ";

const nvim = prepareCheckout();
const home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "twill-bench-")));
const [dir, note] = [join(home, "notes"), join(home, "notes/big.md")];

function writeVault() {
  fs.mkdirSync(dir);
  const paragraphs = Array.from({ length: LINKS }, (_, index) => {
    const name = `20260101T${String(index).padStart(6, "0")}--note-number-${index}__some_tags.md`;
    // One link in twenty is dead, so that there are diagnostics to keep in place.
    if (index % 20 > 0) fs.writeFileSync(join(dir, name), `# Note number ${index}\n`);
    return `${PROSE}\nSee [Note number ${index}](${name}) on this.\n`;
  });
  fs.writeFileSync(note, paragraphs.join("\n"));
}

const SET_UP = `local root, dir = ...
vim.opt.runtimepath:prepend(root)
vim.cmd.runtime("plugin/twill.lua")
require("twill").setup({ notes_dir = dir })`;
const WARM = `require("twill").call("vault.ready")
assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == ${LINKS / 20} end), "the diagnostics never came")`;

/** Milliseconds for each key. */
async function round(withTwill) {
  const child = spawn(nvim, ["--embed", "--clean", "-n"], { env: { PATH: process.env.PATH, HOME: home } });
  const quiet = () => {};
  const logger = { level: "error", debug: quiet, info: quiet, warn: quiet, error: quiet };
  const client = attach({ proc: child, options: { logger } });
  const lua = (code, ...values) => client.request("nvim_exec_lua", [code, values]);
  let drawn = quiet;
  client.on("notification", (_, batches) => batches.some(([event]) => event === "grid_line") && drawn());
  try {
    await client.request("nvim_ui_attach", [80, 24, { ext_linegrid: true }]);
    if (withTwill) await lua(SET_UP, root, dir);
    await lua("vim.cmd.edit(...) vim.wo.signcolumn = 'yes'", note);
    if (withTwill) await lua(WARM);
    await client.input("50%o");
    await sleep(1500);
    const times = [];
    for (let key = 0; key < KEYS; key++) {
      const start = performance.now();
      await new Promise((resolve) => {
        drawn = resolve;
        client.input(TYPED[key % TYPED.length]);
      });
      times.push(performance.now() - start);
      await sleep(PAUSE_MS);
    }
    return times;
  } finally {
    child.stdin.end();
    await once(child, "exit");
  }
}

// The `neovim` package takes `console` over.
const print = (line) => process.stdout.write(`${line}\n`);
const at = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)].toFixed(2);

try {
  writeVault();
  const rounds = { without: [], with: [] };
  for (let turn = 0; turn < ROUNDS * 2; turn++)
    rounds[turn % 2 ? "with" : "without"].push(await round(turn % 2));
  print(`${cpus().length} cores of ${cpus()[0].model}; ${fs.statSync(note).size} bytes, ${LINKS} links`);
  for (const [name, all] of Object.entries(rounds)) {
    const medians = all.map((times) => at(times, 0.5)).join(", ");
    print(
      `${name} Twill: median ${at(all.flat(), 0.5)} ms (rounds: ${medians}), 95% under ${at(all.flat(), 0.95)} ms`,
    );
  }
} finally {
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
}
