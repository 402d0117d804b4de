import { spawnSync } from "node:child_process";
import { prepareCheckout, root } from "./prepare-checkout.js";

const env = { ...process.env, TWILL_NVIM: prepareCheckout() };
const args = ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)];
process.exit(spawnSync(process.execPath, args, { cwd: root, stdio: "inherit", env }).status ?? 1);
