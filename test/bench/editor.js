// A real Neovim on a temporary vault, for benchmarks. $TWILL_NVIM chooses it; run `npm run build` first.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { attach } from "neovim";
import { findNvim } from "../../scripts/find-nvim.js";
import { root } from "../../scripts/prepare-checkout.js";

/** The `neovim` package takes `console` over. */
export const print = (line) => process.stdout.write(`${line}\n`);

export const middleOf = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

export async function median(runs, measure) {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await measure(run));
  return middleOf(times);
}

/** `fill` writes the notes. With `twill` false, Neovim runs without the plugin. */
export async function withEditor({ fill, twill = true }, use) {
  const home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "twill-bench-")));
  const dir = join(home, "notes");
  fs.mkdirSync(dir);
  fill(dir);
  const folders = ["CONFIG", "DATA", "STATE"].map((kind) => [`XDG_${kind}_HOME`, join(home, kind)]);
  const child = spawn(findNvim(), ["--embed", "--clean", "-n"], {
    env: { ...process.env, ...Object.fromEntries(folders) },
  });
  const quiet = () => {};
  const client = attach({
    proc: child,
    options: { logger: { debug: quiet, info: quiet, warn: quiet, error: quiet } },
  });
  const lua = (code, ...values) => client.request("nvim_exec_lua", [code, values]);
  try {
    await client.request("nvim_ui_attach", [80, 24, { ext_linegrid: true }]);
    const setUp = `local root, dir = ...
      vim.opt.runtimepath:prepend(root)
      vim.cmd.runtime("plugin/twill.lua")
      require("twill").setup({ notes_dir = dir })`;
    if (twill) await lua(setUp, root, dir);
    return await use({ client, lua, dir });
  } finally {
    child.stdin.end();
    await once(child, "exit");
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}
