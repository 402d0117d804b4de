import fs from "node:fs/promises";
import { expandPath } from "../../../core/disk/folders";
import { attempt, UserError } from "../../../core/errors";
import { decode, withoutBom } from "../../../core/text/encoding";

/** What is to be imported, from a file or as given. A relative path is taken from the vault. */
export async function readSource(
  { path, text }: { path?: string; text?: string },
  { notes_dir, legacy_encoding }: { notes_dir: string; legacy_encoding: string },
): Promise<{ file?: string; text: string; warning?: string }> {
  if (text !== undefined && path === undefined) return { text: withoutBom(text) };
  if (path === undefined || text !== undefined) throw new UserError('give either "path" or "text"');
  const file = expandPath(path, notes_dir);
  const decoded = decode(await attempt(`read ${file}`, () => fs.readFile(file)), legacy_encoding);
  const source = { file, text: withoutBom(decoded.text.toWellFormed()) };
  const isUnicode = decoded.encoding.startsWith("utf-");
  if (isUnicode && decoded.text.isWellFormed()) return source;
  const outcome = isUnicode ? "stray bytes become \ufffd" : `it is read as ${decoded.encoding}`;
  return { ...source, warning: `${file} is not UTF-8, so ${outcome}; legacy_encoding names its code page` };
}
