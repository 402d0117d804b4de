// Emacs makes a folder a silo with a `.dir-locals.el`. That is a program, so Twill only notices it.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { VaultFiles } from "./vault-files";

const FILES = [".dir-locals.el", ".dir-locals-2.el"];

export const SILO_ADVICE = "is a Denote silo, but here a part of the vault; add it to `exclude` and `silos`";

export function isEmacsSilo(folder: string): boolean {
  return FILES.some((name) => {
    try {
      const file = join(folder, name);
      if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
      return /\(\s*denote-directory\s/.test(readFileSync(file, "utf8").replace(/;.*/g, ""));
    } catch {
      return false;
    }
  });
}

/** Those below the top of the vault that are not excluded. Call `vault.files` first. */
export const emacsSilosIn = (vault: VaultFiles): string[] =>
  vault.catalog.folders.filter(
    (folder) => !vault.tops.includes(folder) && isEmacsSilo(vault.absolute(folder)),
  );
