// The parts of a text in which a citation can stand: not code, front matter, or the target of a link.
import { findBlock } from "../../../core/text/front-matter/block";
import { type Run, readBlocks } from "../../../core/text/links/markdown-blocks";
import { textStart } from "../../../core/text/position";
import type { Syntax } from "../../../core/text/syntax";
import { codeBlocks } from "../notes/blocks";

/** Citations are also written in LaTeX, which is no syntax of notes. */
export type CiteSyntax = Syntax | "latex";

const URL = String.raw`\b(?:https?://|mailto:|file:|denote:)[^\s\]>}]+`;
const pattern = (...parts: string[]) => new RegExp([...parts, URL].join("|"), "gim");

const IN_MARKDOWN = pattern(
  "(?<!`)(`{1,8})(?!`)[^]{1,2000}?(?<!`)\\1(?!`)",
  String.raw`(?<=\]\()[^\s)]{1,2000}`,
);
const IN_ORG = pattern(
  String.raw`(?<=^|[\s({'"])([=~])(?=\S).{1,500}?(?<=\S)\1(?!\w)`,
  String.raw`^[ \t]{0,80}(?:[:#](?: .*)?$|#\+(?:reference|signature|filetags):.*|:custom_id:.*)`,
);
const IN_LATEX = pattern(String.raw`(?<!\\)%.*`, String.raw`\\verb(\W).{0,500}?\1`);

const blank = (text: string) => " ".repeat(text.length);

/** What is left out is blanked, so that offsets hold. */
export function proseOf(text: string, syntax: CiteSyntax): Run[] {
  if (syntax === "latex") return [{ start: 0, text: text.replace(IN_LATEX, blank) }];
  if (syntax !== "org") {
    const { prose } = readBlocks(text, findBlock(text, syntax)?.end ?? textStart(text), syntax === "text");
    return prose.map((run) => ({ start: run.start, text: run.text.replace(IN_MARKDOWN, blank) }));
  }
  const blocks = codeBlocks(text, syntax);
  return [0, ...blocks.map((block) => block.end)].map((start, index) => ({
    start,
    text: text.slice(start, blocks[index]?.start).replace(IN_ORG, blank),
  }));
}
