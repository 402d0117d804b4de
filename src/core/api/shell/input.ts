// What a command takes from the shell around it: standard input, and paths.
import fs from "node:fs";
import { dirname, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { expandPath } from "../../disk/folders";
import { decode, withoutBom } from "../../text/encoding";
import { vaultOptionsFile } from "../options/load";
import type { Invocation } from "./command";

export async function readInput({ call }: Invocation): Promise<string> {
  const { options } = await call<{ options: { legacy_encoding: string } }>("options.get");
  return withoutBom(decode(await buffer(process.stdin), options.legacy_encoding).text);
}

/** Nothing if standard input is a terminal, where nobody would know that it is being read. */
export const readPipe = async (invocation: Invocation): Promise<string> =>
  process.stdin.isTTY ? "" : readInput(invocation);

/** From the working folder if it exists there; otherwise the method takes it as relative to the vault. */
export const notePath = (word: string): string => (word && fs.existsSync(word) ? resolve(word) : word);

function nearestVault(folder: string): string | undefined {
  if (fs.existsSync(vaultOptionsFile(folder))) return folder;
  return dirname(folder) === folder ? undefined : nearestVault(dirname(folder));
}

/** Undefined leaves it to the user's options. */
export function findVault(flag?: string): string | undefined {
  const named = flag ?? (process.env.TWILL_DIR || undefined);
  if (named !== undefined) return named && expandPath(named);
  try {
    return nearestVault(process.cwd());
  } catch {
    // The working folder has been deleted.
    return undefined;
  }
}
