// With `link_order = "prefix"`, as in zk, a link may give only the first words of a name.

import { posix } from "node:path";
import { isNote } from "../text/syntax";
import { conventionsOf, type Holder } from "./conventions";
import { baseName, type Files, firstWord, folderOf, nameKey } from "./files";

/** What links may write for a file, short of its whole name. */
export function prefixesOf(vault: Holder, path: string): string[] {
  if (conventionsOf(vault).link_order !== "prefix" || !isNote(path)) return [];
  const name = baseName(path);
  return [...name.matchAll(/[\p{L}\p{M}\p{N}]+/gu)]
    .slice(0, -1)
    .map(({ 0: word, index }) => name.slice(0, index + word.length));
}

/** The notes that a written path is the start of: from the note's folder, from the top, then anywhere. */
export function startingWith(files: Files, written: string, folder: string): string[] {
  const start = nameKey(baseName(written));
  const fitting = files.withFirstWord(firstWord(start)).filter((path) => {
    const name = nameKey(baseName(path));
    return isNote(path) && name.startsWith(start) && /^[^\p{L}\p{M}\p{N}]/u.test(name.slice(start.length));
  });
  for (const origin of [folder, ""]) {
    const there = fitting.filter((path) => folderOf(path) === folderOf(posix.join(origin, written)));
    if (there.length > 0) return there;
  }
  return written.includes("/") ? [] : fitting;
}
