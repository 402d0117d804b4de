// node test/bench/typing.js: the time from a key to its redraw in a 1 MB note with 2,000 links.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { attach } from "neovim";
import { prepareCheckout, root } from "../../scripts/prepare-checkout.js";

const [LINKS, ROUNDS, KEYS, PAUSE_MS] = [2000, 4, 100, 25];
const PROSE = "The kiln cooled through the night 😀, and 窯の釉薬 came out as dark as tea. ".repeat(6);
const TYPED = "the quick brown fox ";

const nvim = prepareCheckout();
const home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "twill-bench-")));
const [dir, note] = [join(home, "notes"), join(home, "notes/big.md")];

function writeVault(dead) {
  fs.rmSync(dir, { recursive: true, force: true });
  fs.mkdirSync(dir);
  const paragraphs = Array.from({ length: LINKS }, (_, index) => {
    const name = `20260101T${String(index).padStart(6, "0")}--note-number-${index}__some_tags.md`;
    if (dead === 0 || index % (LINKS / dead) > 0)
      fs.writeFileSync(join(dir, name), `# Note number ${index}\n`);
    return `${PROSE}\nSee [Note number ${index}](${name}) on this.\n`;
  });
  fs.writeFileSync(note, paragraphs.join("\n"));
}

const SET_UP = `local root, dir = ...
vim.opt.runtimepath:prepend(root)
vim.cmd.runtime("plugin/twill.lua")
require("twill").setup({ notes_dir = dir })`;
const WARM = `local dead = ...
require("twill").call("vault.ready")
assert(vim.wait(60000, function()
  return #vim.lsp.get_clients({ bufnr = 0 }) == 1 and #vim.diagnostic.get(0) == dead
end), "the language server did not attach")`;

const CPU_MS = `local used = vim.uv.getrusage()
return (used.utime.sec + used.stime.sec) * 1e3 + (used.utime.usec + used.stime.usec) / 1e3`;

/** The wait for each key, and the editor's processor time a key, which other load hardly sways. */
async function round({ withTwill, dead }) {
  writeVault(dead);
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
    if (withTwill) await lua(WARM, dead);
    await client.input("50%o");
    await sleep(1500);
    const [times, before] = [[], await lua(CPU_MS)];
    for (let key = 0; key < KEYS; key++) {
      const start = performance.now();
      await new Promise((resolve) => {
        drawn = resolve;
        client.input(TYPED[key % TYPED.length]);
      });
      times.push(performance.now() - start);
      await sleep(PAUSE_MS);
    }
    return { times, cpu: ((await lua(CPU_MS)) - before) / KEYS };
  } finally {
    child.stdin.end();
    await once(child, "exit");
  }
}

// The `neovim` package takes `console` over.
const print = (line) => process.stdout.write(`${line}\n`);
const at = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)].toFixed(2);

try {
  const cases = [
    { name: "Without Twill", withTwill: false, dead: 0, all: [] },
    { name: "With Twill", withTwill: true, dead: 0, all: [] },
    { name: "With Twill, and 100 dead links marked", withTwill: true, dead: 100, all: [] },
  ];
  for (let turn = 0; turn < ROUNDS; turn++) for (const one of cases) one.all.push(await round(one));
  print(`${cpus().length} cores of ${cpus()[0].model}; ${fs.statSync(note).size} bytes, ${LINKS} links`);
  for (const { name, all } of cases) {
    const [times, cpu] = [all.flatMap((one) => one.times), all.map((one) => one.cpu)];
    print(
      `${name}: median ${at(times, 0.5)} ms, 95% under ${at(times, 0.95)} ms; processor time a key ${cpu.map((ms) => ms.toFixed(2)).join(", ")} ms`,
    );
  }
} finally {
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
}
