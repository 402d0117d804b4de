// `node test/bench/writing.js [SIZE]`: medians of five runs, in a real Neovim whose host has listed the vault.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rgPath } from "@vscode/ripgrep";
import { prepareCheckout, root } from "../../scripts/prepare-checkout.js";
import { generate } from "./generate.js";

const nvim = prepareCheckout();
const home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "twill-bench-")));
try {
  const dir = join(home, "notes");
  const { size, rare, common } = generate(dir, Number(process.argv[2] ?? 100_000));
  const given = { dir, size, rare, common, rg: rgPath, oldest: fs.readdirSync(dir).sort()[0] };
  const env = { PATH: process.env.PATH, HOME: home, TWILL_BENCH: JSON.stringify(given) };
  const args = ["--headless", "--clean", "--cmd", "lua vim.opt.rtp:prepend(vim.uv.cwd())"];
  spawnSync("sync");
  const { stdout } = spawnSync(nvim, [...args, "-c", "luafile test/bench/writing.lua"], { cwd: root, env });
  const { samples, error } = JSON.parse(stdout);
  if (error) throw new Error(error);
  for (const [name, times] of Object.entries(samples).sort()) {
    console.log(`${name}: ${Math.round(times.toSorted((a, b) => a - b)[times.length >> 1])} ms`);
  }
} finally {
  fs.rmSync(home, { recursive: true, force: true });
}
