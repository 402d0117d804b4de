import { spawnSync } from "node:child_process";
import { debianRelease, unpackNvim } from "./debian-nvim.js";

/** @param {string} program */
function isSuitable(program) {
  const { stdout } = spawnSync(program, ["--version"], { encoding: "utf8" });
  const version = /^NVIM v(\d+)\.(\d+)/.exec(stdout ?? "");
  return version !== null && (Number(version[1]) > 0 || Number(version[2]) >= 10);
}

/**
 * Neovim 0.10 or later: $TWILL_NVIM, else the one on PATH, else on Debian one unpacked into the cache.
 * @returns {string}
 */
export function findNvim() {
  const chosen = process.env.TWILL_NVIM;
  if (chosen) {
    if (isSuitable(chosen)) return chosen;
    throw new Error(`$TWILL_NVIM (${chosen}) is not Neovim 0.10 or later`);
  }
  if (isSuitable("nvim")) return "nvim";
  if (debianRelease()) return unpackNvim("trixie");
  throw new Error("install Neovim 0.10 or later (https://neovim.io), or point $TWILL_NVIM at one");
}
