// Opens Neovim with Twill and no other configuration: on the given vault, else on a copy of the demo.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { copyDemo } from "./demo-vault.js";
import { prepareCheckout, root } from "./prepare-checkout.js";

const nvim = prepareCheckout("lean");
const args = ["--clean", "-u", join(root, "demo/init.lua")];
const env = { ...process.env };
const [given] = process.argv.slice(2);

if (given) {
  // npm runs scripts in the package's folder; INIT_CWD is where the user typed the command.
  env.TWILL_DIR = resolve(process.env.INIT_CWD ?? ".", given);
} else {
  // The demo keeps its timers, drafts, undo records and index away from the user's own.
  const scratch = fs.mkdtempSync(join(tmpdir(), "twill-demo-"));
  for (const kind of ["CONFIG", "DATA", "STATE", "CACHE"])
    env[`XDG_${kind}_HOME`] = join(scratch, kind.toLowerCase());
  env.TWILL_DIR = join(scratch, "notes");
  copyDemo(env.TWILL_DIR);
  args.push(join(env.TWILL_DIR, fs.readdirSync(env.TWILL_DIR).find((name) => name.includes("tour")) ?? ""));
}

const cwd = fs.existsSync(env.TWILL_DIR) ? env.TWILL_DIR : undefined;
const { status } = spawnSync(nvim, args, { stdio: "inherit", env, cwd });
if (!given) console.log(`The demo's notes are in ${env.TWILL_DIR}`);
process.exit(status ?? 1);
