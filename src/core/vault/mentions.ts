// Narrows the vault to the notes that may link to some files. The link scanner then decides.

import { holdsReferences, isBoard } from "../text/links/references";
import { idOf, stemOf } from "../text/name";
import { syntaxOf } from "../text/syntax";
import { baseName } from "./files";
import { prefixesOf } from "./prefixes";
import { notesMatching } from "./ripgrep";
import type { Vault } from "./vault";

/** Past this, reading every note is quicker than matching. */
const MAX_NEEDLES = 2000;

/** Where a needle could be hidden: letters or digits written as escapes, and UTF-16 without a mark. */
function disguises(needles: string[]): string[] {
  // A zero byte alone would find UTF-16 too, but a pattern of one byte makes ripgrep four times as slow.
  const starts = `[%&${[...new Set(needles.map(([first]) => first))].join("")}]`;
  return [
    "%(?:3[0-9]|[46][1-9a-f]|[57][0-9a])",
    "&#(?:0|x[03-7]|[4-9][0-9];|1[0-2][0-9];)",
    String.raw`\\(?:x|u00|u000000)(?:3[0-9]|[46][1-9a-f]|[57][0-9a])`,
    String.raw`\x00${starts}|${starts}\x00`,
  ];
}

/** What every link to the file holds, however it is escaped, encoded or normalised: ASCII letters and digits. */
function needleFor(path: string): string | undefined {
  const name = baseName(path).normalize("NFC");
  const runs = (idOf(name) ?? stemOf(name)).match(/[A-Za-z0-9]+/g) ?? [];
  return runs.sort((a, b) => b.length - a.length)[0];
}

/** Notes that Twill reads. Call `vault.files` first. */
export const readableNotes = (vault: Vault): string[] => [...vault.catalog.files.paths].filter(syntaxOf);

/** Those notes, and canvases and bases. */
export const referringFiles = (vault: Vault): string[] =>
  [...vault.catalog.files.paths].filter(holdsReferences);

/** Canvases and bases count. From a fresh scan of the disk. Call `vault.files` first. */
export async function notesMentioning(vault: Vault, paths: string[]): Promise<string[]> {
  if (paths.length === 0) return [];
  const needles = new Set(
    paths.flatMap((path) => [path, ...prefixesOf(vault, path).slice(0, 1)]).map(needleFor),
  );
  if (needles.has(undefined) || needles.size > MAX_NEEDLES) return referringFiles(vault);
  const plain = [...(needles as Set<string>)];
  const found = await notesMatching(vault, [...plain, ...disguises(plain)]);
  // ripgrep does not follow symbolic links.
  const { files, symlinks } = vault.catalog;
  const boards = [...files.paths].filter(isBoard);
  return [...new Set([...found, ...symlinks, ...boards])].filter(
    (path) => files.has(path) && holdsReferences(path),
  );
}
