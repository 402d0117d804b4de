// The part of a note that `![[note#heading]]` or `![[note#^block]]` shows.
import { splitHead } from "../../core/text/head";
import { findAnchor } from "../../core/text/links/anchor";
import { scan } from "../../core/text/links/scan";
import { lineStart, nextLineStart } from "../../core/text/position";
import { type Syntax, syntaxOf } from "../../core/text/syntax";
import { oneLine } from "../../core/text/words";
import type { Captions } from "../../core/vault/captions";
import { baseName } from "../../core/vault/files";

export interface Embedded {
  lines: string[];
  /** How many lines were left out. */
  more: number;
}

const [MOST_LINES, MOST_IN_A_LINE] = [12, 1000];
const BLOCK_ID = /(?:^|[ \t]+)\^[\w-]+[ \t]*$/;

/** The list item or paragraph that ends in a block's identifier, which may also stand alone below it. */
function blockAt(text: string, offset: number): string {
  const lines = text.slice(0, offset).trimEnd().split(/\r?\n/);
  const first = lines.findLastIndex(
    (line, index) => !lines[index - 1]?.trim() || /^\s*(?:[-+*]|\d+[.)]) /.test(line),
  );
  return lines.slice(first).join("\n");
}

/** Without the heading, which the link's own line shows. */
function partOf(text: string, syntax: Syntax, anchor: string): string | undefined {
  const offset = findAnchor(text, syntax, anchor);
  if (offset === undefined) return undefined;
  const { headings } = scan(text, syntax);
  const heading = headings.find(({ start }) => start === offset);
  if (!heading) return blockAt(text, nextLineStart(text, offset));
  const next = headings.find(({ start, level }) => start > offset && level <= heading.level);
  return text.slice(nextLineStart(text, heading.end), next && lineStart(text, next.start));
}

/** Undefined if the note has no such place. Embeds within it show as their text, so none can recur. */
export function embedded(
  file: string,
  text: string,
  anchor: string | undefined,
  captions: Captions,
): Embedded | undefined {
  const syntax = syntaxOf(file) ?? "markdown";
  const part = anchor ? partOf(text, syntax, anchor) : splitHead(baseName(file), text, syntax).body;
  if (part === undefined) return undefined;
  const trimmed = part.replace(/^\s*\n/, "").trimEnd();
  const all = trimmed ? trimmed.split(/\r?\n/) : [];
  const shown = all
    .slice(0, MOST_LINES)
    .map((line) => (line.length > MOST_IN_A_LINE ? `${line.slice(0, MOST_IN_A_LINE)}…` : line));
  const lines = shown.length > 0 ? captions.prose(file, shown.join("\n")).split("\n") : [];
  return {
    lines: lines.map((line) => oneLine(line.replace(BLOCK_ID, "").replaceAll("\t", "    "))),
    more: all.length - shown.length,
  };
}
