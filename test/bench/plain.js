// `node test/bench/plain.js [SIZE]`: a vault of plain names and wiki links beside one in the scheme, in scans.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/prepare-checkout.js";
import { generate, generatePlain } from "./generate.js";
import { env, hardware, home, median, nvim, print } from "./support.js";

const { rgPath } = await import("@vscode/ripgrep");
const size = Number(process.argv[2] ?? 10_000);

/** Name, what it is, and its goal in scans for plain names. */
const ROWS = [
  ["scan", "One scan"],
  ["tag", "Notes with a tag"],
  ["title", "Finding by title"],
  ["backlinks", "Backlinks of a typical note, warm"],
  ["first", "First backlinks of a second start", 5],
  ["rename", "Rename the biggest hub; the plain one is Index.md", 8],
];

function measure(name, make, options) {
  const [dir, file] = [join(home, name), join(home, "given.json")];
  fs.writeFileSync(file, JSON.stringify({ dir, rg: rgPath, options, truth: make(dir, size) }));
  spawnSync("sync");
  const path = "lua vim.opt.runtimepath:prepend(vim.env.TWILL_ROOT)";
  const { stdout } = spawnSync(
    nvim,
    ["--headless", "--clean", "--cmd", path, "-c", "luafile test/bench/plain.lua"],
    {
      env: { ...env, TWILL_ROOT: root, TWILL_BENCH: file },
      encoding: "utf8",
      cwd: root,
    },
  );
  const { samples, error } = JSON.parse(stdout);
  if (error) throw new Error(`${name}: ${error}`);
  return samples;
}

function cell(samples, name, goal) {
  const scans = median(samples[name]) / median(samples.scan);
  return `${median(samples[name]).toFixed(1)} ms, ${scans.toPrecision(2)} scans${scans > goal ? ` (goal ${goal})` : ""}`;
}

const [scheme, plain] = [
  measure("scheme", generate, {}),
  measure("plain", generatePlain, { preset: "obsidian" }),
];
print(
  `${hardware}\n\n| Median, ${size.toLocaleString("en")} notes | In the scheme | Plain names |\n| --- | --- | --- |`,
);
for (const [name, what, goal] of ROWS)
  print(`| ${what} | ${cell(scheme, name)} | ${cell(plain, name, goal)} |`);
