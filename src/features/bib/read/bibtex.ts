// Finds the blocks of a BibTeX or BibLaTeX text, and its way back to them after a damaged one.
import { locator } from "../../../core/text/position";
import { BATCH, type Steps } from "../steps";
import { BlockReader, Fault, Names } from "./block";
import { quoted, type Source } from "./source";

const OPENING = String.raw`@[ \t]*([a-z][\w-]{0,40})\s{0,40}[{(]`;
/** Between blocks: a comment, a block, or a line that was meant to open one. */
const NEXT = new RegExp(
  String.raw`%[^\r\n]*|${OPENING}|@(?<=^[ \t]{0,40}@)(?!comment)|^[a-z]{3,20}\{[^\s,{}]{1,200},[ \t]*$`,
  "gim",
);
/** Inside damaged text an `@` may be anything, so only a block that starts a line or has a key counts. */
const SURE_START = new RegExp(
  String.raw`(?=@)(?:(?<=^[ \t\ufeff]{0,40})@|(?<!^[ \t]{0,40}%.{0,40})${OPENING}[^\s,{}]{1,200}\s?[,=])`,
  "gim",
);
/** Two damaged entries can balance each other's braces, and would swallow all between them. */
const SEAM = /\n[})],?\s*\n@\w+[{(]/;
const STRAY_FIELD = /[\s,]{0,200}[a-z][\w-]{0,40}[ \t]*=[ \t]*[{"\d]/iy;

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

const nextSureStart = (text: string, from: number) => search(SURE_START, text, from)?.index ?? text.length;

function attemptBlock(reader: BlockReader, type: string, text: string, start: number): Fault | undefined {
  try {
    reader.read(type);
  } catch (fault) {
    if (fault instanceof Fault) return fault;
    throw fault;
  }
  if (type === "comment") return undefined;
  const swallowed = reader.holdsBlock && SEAM.test(text.slice(start, reader.at));
  return swallowed ? new Fault("a brace is never closed", 0) : undefined;
}

/** Adds the blocks and problems of `text`, which starts on `firstLine` of its file, to `source`. */
export function* scanBibtex(text: string, source: Source, firstLine = 1): Steps {
  const [locate, names] = [locator(text), new Names()];
  // An unclosed brace is found out only far ahead. Once that has cost too much, no block may hold another.
  let blocks = 0;
  let lookahead = 4 * text.length;
  for (let found = search(NEXT, text, 0), at = 0; found; found = search(NEXT, text, at)) {
    if (++blocks % BATCH === 0) yield;
    at = found.index + found[0].length;
    if (found[0][0] === "%") continue;
    const start = found.index;
    const { line: lineInText, col } = locate(start);
    const line = lineInText + firstLine - 1;
    const type = found[1]?.toLowerCase();
    if (!type) {
      source.report(line, 'an entry is skipped: it must start like "@article{key,"');
      continue;
    }
    const body = at;
    const reader = new BlockReader(
      text,
      body,
      lookahead > 0 ? text.length : nextSureStart(text, body),
      names,
    );
    const fault = attemptBlock(reader, type, text, start);
    const { key, fields, classic } = reader;
    const name = () => (key ? `entry ${quoted(key)}` : `@${type}`);
    if (fault) {
      const below = text.slice(start, Math.max(start, fault.offset)).split("\n").length - 1;
      source.report(line, `${name()} is skipped: ${fault.message}${below ? ` (line ${line + below})` : ""}`);
      lookahead -= reader.at - start;
      at = nextSureStart(text, body);
      continue;
    }
    at = reader.at;
    if (key && search(STRAY_FIELD, text, at))
      source.report(line, `${name()} ends early: it has a "}" too many`);
    for (const field of reader.repeated)
      source.report(line, `${name()} repeats ${quoted(field)}; the first counts`);
    if (type !== "comment")
      source.blocks.push({ type, key, fields, line, col, classic, text: text.slice(start, at) });
  }
}
