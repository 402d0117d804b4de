// What the benchmarks share: a scratch home, a Neovim with a screen, and the arithmetic.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { attach } from "neovim";
import { prepareCheckout } from "../../scripts/prepare-checkout.js";

export const nvim = prepareCheckout();
export const home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "twill-bench-")));
export const env = { PATH: process.env.PATH, HOME: home, LC_ALL: "C.UTF-8" };
process.on("exit", () => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 }));

/** The `neovim` package takes `console` over. */
export const print = (line) => process.stdout.write(`${line}\n`);
const [editor] = spawnSync(nvim, ["--version"], { encoding: "utf8" }).stdout.split("\n");
export const hardware = `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}, ${editor}`;

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
export const median = (values) => quantile(values, 0.5);

/** Runs `work` on a Neovim without any plugin. */
export async function withNeovim(size, work) {
  const child = spawn(nvim, ["--embed", "--clean", "-n"], { env });
  const client = attach({ proc: child });
  try {
    await client.request("nvim_ui_attach", [...size, { ext_linegrid: true }]);
    return await work((code, ...values) => client.request("nvim_exec_lua", [code, values]), client);
  } finally {
    child.stdin.end();
    await once(child, "exit");
  }
}

/** Lua that takes the checkout and the options. */
export const SET_UP = `local root, options = ...
vim.opt.runtimepath:prepend(root)
vim.cmd.runtime("plugin/twill.lua")
require("twill").setup(options)`;
