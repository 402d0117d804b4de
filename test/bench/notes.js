// `npm run bench [-- SIZE…]`: times Twill in a real Neovim on generated vaults, in scans of that same run.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/prepare-checkout.js";
import { generate } from "./generate.js";
import { env, hardware, home, median, nvim } from "./support.js";

const { rgPath } = await import("@vscode/ripgrep");
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000, 100_000];

/** Name, what it is, its unit, and its goals at 10,000 and 100,000 notes. */
const ROWS = [
  ["scan", "One scan", "ms"],
  ["backlinks", "Backlinks of a typical note, warm", "scans", 1 / 30, 1 / 200],
  ["keystroke", "One keystroke in the note picker", "scans", 1 / 20, 1 / 50],
  ["tags", "Tag list", "scans", 1 / 30, 1 / 200],
  ["first", "First backlinks, host start included", "scans", 6, 2.5],
  ["links", "The very first `vault.ready`", "scans", undefined, 15],
  ["words", "The very first index, with all words", "scans", undefined, 70],
  ["second", "From a second editor's start to `vault.ready`", "scans", undefined, 2.5],
  ["fresh", "The slowest of the first five backlinks after that", "scans", undefined, 1 / 200],
  ["rename", "Rename the biggest hub, durably", "scans", 5, 5],
  ["common", "Exact search: first page for a common word", "scans", 0.7, 0.2],
  ["rare", "Exact search: all results for a rare word", "scans", 1.3, 1.2],
  ["ranked", "Ranked search: the first 100 notes for a word that 1% hold", "scans", undefined, 0.03],
  ["ranked_key", "Ranked search: the slowest key of a sentence", "scans", undefined, 0.25],
  ["related", "Related notes", "scans"],
  ["index", "Index: first screen", "ms"],
  ["index_whole", "Index: every line", "ms"],
  ["stats", "Statistics, linked notes included", "ms"],
  ["memory", "Host memory, after 30 idle seconds", "MB", 130, 200],
  ["memory_started", "Host memory, as a second start ends", "MB", undefined, 200],
  ["memory_built", "Host memory, as the very first index ends", "MB", undefined, 200],
  ["disk", "The index on disk", "MB"],
  ["behind", "Longest wait behind the index's build", "ms", 50, 50],
  ["picker_hold", "Longest hold of the editor's loop: picker", "ms", 16, 16],
  ["ranked_hold", "Longest hold of the editor's loop: ranked search", "ms", 16, 16],
  ["index_hold", "Longest hold of the editor's loop: index", "ms", 16, 16],
  ["idle", "Host CPU in 5 idle seconds", "ms", 10, 10],
];

const rounded = (value) =>
  Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString("en", { maximumFractionDigits: 4 });

function inNeovim(args, more = {}) {
  const all = [
    "--headless",
    "--clean",
    "--cmd",
    "lua vim.opt.runtimepath:prepend(vim.env.TWILL_ROOT)",
    ...args,
  ];
  const options = { env: { ...env, TWILL_ROOT: root, ...more }, encoding: "utf8" };
  return JSON.parse(spawnSync(nvim, all, { ...options, cwd: root }).stdout);
}

function measure(size) {
  const [dir, file] = [join(home, `notes-${size}`), join(home, "given.json")];
  fs.writeFileSync(file, JSON.stringify({ dir, rg: rgPath, truth: generate(dir, size) }));
  // The disk must not still be writing the vault while it is timed.
  spawnSync("sync");
  const { samples, error } = inNeovim(["-c", "luafile test/bench/editor.lua"], { TWILL_BENCH: file });
  fs.rmSync(dir, { recursive: true });
  if (error) throw new Error(`at ${size} notes: ${error}`);
  return samples;
}

function startCost() {
  // The first search indexes the runtime path, which Neovim does at every start, with or without Twill.
  const lua = `lua vim.cmd.runtime("nothing") local start = vim.uv.hrtime()
    vim.cmd.runtime("plugin/twill.lua") require("twill").setup()
    io.stdout:write(vim.json.encode({ (vim.uv.hrtime() - start) / 1e6, #vim.api.nvim_get_proc_children(vim.fn.getpid()) }))`;
  const runs = Array.from({ length: 31 }, () =>
    inNeovim(["--cmd", lua.replaceAll("\n", " "), "--cmd", "qall!"]),
  );
  return `Loading the plugin and setup(): ${rounded(median(runs.map(([ms]) => ms)))} ms, ${runs[0][1]} processes started`;
}

function cell(samples, size, [name, , unit, ...goals]) {
  if (!samples[name]) return "";
  const value = median(samples[name]);
  const measured = unit === "scans" ? value / median(samples.scan) : value;
  const goal = goals[[10_000, 100_000].indexOf(size)];
  const text =
    unit === "scans" ? `${rounded(value)} ms, ${rounded(measured)} scans` : `${rounded(value)} ${unit}`;
  return measured > goal ? `${text} (goal ${rounded(goal)})` : text;
}

/** How many times the cost grew from the size before the last, for what takes time or memory. */
function growth(columns, [name]) {
  const [before, last] = columns.slice(-2).map(([samples]) => samples[name] && median(samples[name]));
  return last && before ? `${rounded(last / before)}×` : "";
}

console.log(`${hardware}\n${startCost()}\n`);
const columns = sizes.map((size) => [measure(size), size]);
const line = (cells) => console.log(`| ${cells.join(" | ")} |`);
const head = ["Median", ...sizes.map((size) => `${size.toLocaleString("en")} notes`), "Last step"];
line(head);
line(head.map(() => "---"));
for (const row of ROWS)
  line([row[1], ...columns.map((column) => cell(...column, row)), growth(columns, row)]);
