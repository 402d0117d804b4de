// Files of the vault as methods return them.

import { titleOf } from "../text/metadata";
import { namePieces } from "../text/name";
import { syntaxOf } from "../text/syntax";
import { count } from "../text/words";
import { baseName, folderOf, nameOf } from "./files";
import type { Vault, VaultView } from "./vault";

/** The path within the vault in pieces of [text, kind], for a picker to colour. */
export function labelOf(file: string): [string, string][] {
  const pieces = namePieces(baseName(file));
  return folderOf(file) ? [[`${folderOf(file)}/`, "folder"], ...pieces] : pieces;
}

export function describeFile(vault: Vault, file: string) {
  const { id, signature, title, tags } = nameOf(file);
  return { path: vault.absolute(file), id, signature, title, tags };
}

/** The title as the writer spelled it, in the buffer if that has unsaved text. */
export async function shownTitle({ vault, unsaved }: VaultView, file: string): Promise<string> {
  if (!syntaxOf(file)) return titleOf(baseName(file));

  return titleOf(baseName(file), unsaved.get(file) ?? (await vault.readHead(file)));
}

/** For a line of history, where an identifier would push out what people read. */
export const shortName = (file: string): string => file.replace(/(?<=^|\/)\d{8}T\d{6}--(?=[^/]*$)/, "");

export const nameFiles = (files: string[]): string =>
  files.length === 1 ? shortName(files[0] ?? "") : count(files.length, "file");
