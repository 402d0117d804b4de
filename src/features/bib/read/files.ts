// The files that `bibliography` names, each read again only when it has changed.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { causeOf } from "../../../core/errors";
import { type Decoded, withoutBom } from "../../../core/text/encoding";
import { positionAt } from "../../../core/text/position";
import type { Steps } from "../steps";
import { scanBibtex } from "./bibtex";
import { scanCslJson } from "./csl-json";
import { decodeBibliography, STRAY_BYTE, withoutDeclaration, withoutStrayBytes } from "./encoding";
import { Source } from "./source";

const MAX_MEGABYTES = 200;

export const isJsonFile = (path: string): boolean => /\.json$/i.test(path);
export const isBibtexFile = (path: string): boolean => /\.(?:bib|bibtex|biblatex)$/i.test(path);

/** Changes whenever the file does, or the names in the folder. */
export function stampOf(path: string): string {
  try {
    const { ino, mtimeMs, ctimeMs, size } = fs.statSync(path);
    return `${ino} ${mtimeMs} ${ctimeMs} ${size}`;
  } catch (error) {
    return causeOf(error);
  }
}

export function isFolder(path: string): boolean {
  try {
    return fs.statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The files in a folder and its subfolders, in order of name, without dot-files. */
export function* listFolder(
  folder: string,
  onError: (folder: string, error: unknown) => void,
  found: string[] = [],
): Steps<string[]> {
  let children: fs.Dirent[] = [];
  try {
    children = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    onError(folder, error);
  }
  for (const child of children.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (child.name.startsWith(".")) continue;
    yield;
    if (child.isDirectory()) yield* listFolder(join(folder, child.name), onError, found);
    else found.push(join(folder, child.name));
  }
  return found;
}

function readBytes(path: string): Buffer {
  const stats = fs.statSync(path);
  if (!stats.isFile()) throw new Error("it is not a regular file");
  if (stats.size > MAX_MEGABYTES * 1e6) throw new Error(`it is over ${MAX_MEGABYTES} MB`);
  return fs.readFileSync(path);
}

/** Throws the cause if the file is not one to read. */
export const readBibliography = (path: string, codePage: string): Decoded =>
  decodeBibliography(readBytes(path), codePage);

/** The text of a file that is to be written to another. */
export const readStaged = (path: string, codePage: string): string =>
  withoutDeclaration(withoutStrayBytes(withoutBom(readBibliography(path, codePage).text), codePage));

const JSON_START = /^\s*[[{]\s*[{"\]]/;
/** RIS, EndNote, PubMed, CSL-YAML, PDF, XML or a web page, and anything binary. */
const OTHER_FORMAT = /^(?:TY {2}- |%0 |PMID- |references:|- id:|%PDF-|<[?!a-z])|\0/im;

/** Whether BibTeX can be added to a text without spoiling it for the program that it is meant for. */
export const takesBibtex = (text: string): boolean =>
  !JSON_START.test(text) &&
  !text.slice(0, 4096).includes("\0") &&
  (/^[ \t]*@\w+\s*[{(]/m.test(text) || !OTHER_FORMAT.test(withoutBom(text)));

const CHUNK_BYTES = 64 * 1024;

/** Decoding a large file at once would hold up other requests. A zero byte may mean UTF-16. */
function* textOf(bytes: Buffer, codePage: string): Steps<string> {
  yield;
  if (bytes.subarray(0, CHUNK_BYTES).includes(0) || !isUtf8(bytes))
    return decodeBibliography(bytes, codePage).text;
  const [decoder, parts] = [new StringDecoder(), [] as string[]];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    yield void parts.push(decoder.write(bytes.subarray(at, at + CHUNK_BYTES)));
  }
  return parts.join("");
}

export function* scan(text: string, file: string): Steps<Source> {
  const source = new Source(file);
  const isJson = isJsonFile(file) || JSON_START.test(text);
  yield* (isJson ? scanCslJson : scanBibtex)(withoutBom(text), source);
  if (source.blocks.length + source.problems.length === 0 && !isJson && !takesBibtex(text)) {
    source.report(1, "the file is neither BibTeX nor CSL-JSON");
  }
  return source;
}

function* scanFile(file: string, codePage: string): Steps<Source> {
  const text = yield* textOf(readBytes(file), codePage);
  if (text.isWellFormed()) return yield* scan(text, file);
  const source = yield* scan(withoutStrayBytes(text, codePage), file);
  const { line } = positionAt(text, Math.max(0, text.search(STRAY_BYTE)));
  source.report(line, `some bytes from here on are not UTF-8, and are read as ${codePage}`);
  return source;
}

export class BibliographyFiles {
  private known = new Map<string, { stamp: string; source: Source }>();

  /** An unchanged file gives the same Source as before; one that cannot be read gives a problem. */
  *read(paths: readonly string[], codePage: string): Steps<Source[]> {
    const before = this.known;
    const known: typeof before = new Map();
    const refuse = (path: string, error: unknown) => {
      const stamp = `the file is not read: ${causeOf(error)}`;
      const source = new Source(path);
      source.report(1, stamp);
      const same = before.get(path);
      known.set(path, same?.stamp === stamp ? same : { stamp, source });
    };
    for (const path of paths) {
      const inFolder = isFolder(path) ? yield* listFolder(path, refuse) : undefined;
      const files = inFolder?.filter((file) => isBibtexFile(file) || isJsonFile(file)) ?? [path];
      for (const file of files) {
        if (known.has(file)) continue;
        try {
          const stamp = `${stampOf(file)} ${codePage}`;
          const same = before.get(file);
          if (same?.stamp === stamp) known.set(file, same);
          else
            known.set(file, {
              stamp,
              source: yield* scanFile(file, codePage),
            });
        } catch (error) {
          refuse(file, error);
        }
        yield;
      }
    }
    this.known = known;
    return Array.from(known.values(), ({ source }) => source);
  }
}
