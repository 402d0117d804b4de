// An edited file is replaced, which its own permissions cannot prevent. So the user is told of them.
import { accessSync, constants, statSync } from "node:fs";
import { errorCode } from "../errors";
import { mapPaced } from "../vault/pace";
import type { Vault } from "../vault/vault";

function isReadOnly(file: string): boolean {
  try {
    accessSync(file, constants.W_OK);
    // Root has access to all.
    return (statSync(file).mode & 0o222) === 0;
  } catch (error) {
    return errorCode(error) === "EACCES" || errorCode(error) === "EPERM";
  }
}

export async function readOnlyAmong(vault: Vault, paths: string[]): Promise<string[]> {
  const answers = await mapPaced(paths, (path) => isReadOnly(vault.absolute(path)));
  return paths.filter((_, index) => answers[index]);
}
