import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { vaultOptionsFile } from "../core/api/options/load";
import { expandPath } from "../core/disk/folders";

function nearestVault(folder: string): string | undefined {
  if (existsSync(vaultOptionsFile(folder))) return folder;
  return dirname(folder) === folder ? undefined : nearestVault(dirname(folder));
}

/** Undefined leaves it to the user's options. */
export function findVault(flag?: string, around = nearestVault): string | undefined {
  const named = flag ?? (process.env.TWILL_DIR || undefined);
  if (named !== undefined) return named && expandPath(named);
  try {
    return around(process.cwd());
  } catch {
    // The working folder has been deleted.
    return undefined;
  }
}
