// An edited file is replaced, which its own permissions cannot prevent. So the user is told of them.
import { constants } from "node:fs";
import fs from "node:fs/promises";
import { mapLimited } from "../disk/parallel";
import { errorCode } from "../errors";
import type { Vault } from "../vault/vault";

async function isReadOnly(file: string): Promise<boolean> {
  try {
    await fs.access(file, constants.W_OK);
    // Root has access to all.
    return ((await fs.stat(file)).mode & 0o222) === 0;
  } catch (error) {
    return errorCode(error) === "EACCES" || errorCode(error) === "EPERM";
  }
}

export async function readOnlyAmong(vault: Vault, paths: string[]): Promise<string[]> {
  const answers = await mapLimited(paths, (path) => isReadOnly(vault.absolute(path)));
  return paths.filter((_, index) => answers[index]);
}
