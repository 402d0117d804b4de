// The parts of a text in which a citation can stand: not code, comments, or the target of a link.
import { textOf } from "../../../core/text/edit";
import { type Block, findBlock } from "../../../core/text/front-matter/block";
import { type Run, readBlocks } from "../../../core/text/links/markdown-blocks";
import { propertiesIn } from "../../../core/text/links/scalars";
import { textStart } from "../../../core/text/position";
import type { Syntax } from "../../../core/text/syntax";
import { codeBlocks } from "../notes/blocks";

/** Citations are also written in LaTeX, which is no syntax of notes. */
export type CiteSyntax = Syntax | "latex";

export interface Prose extends Run {
  inFrontMatter?: boolean;
  /** The value of `nocite`, where every `@key` is a citation. */
  listsKeys?: boolean;
}

/** Zotero's CSL export has URLs as keys. */
const NO_KEY = String.raw`(?<!@\{?|cite[a-z]{0,10}\{)`;
const URL = String.raw`\b(?=https?://|mailto:|file:|denote:)${NO_KEY}[^\s\]>}]+`;
const pattern = (...parts: string[]) => new RegExp([...parts, URL].join("|"), "gim");
const TO_THE_END = "(?![^])";

const IN_MARKDOWN = pattern(
  "(?<!`)(`{1,8})(?!`)[^]{1,2000}?(?<!`)\\1(?!`)",
  String.raw`(?<=\]\()[^\s)]{1,2000}`,
  `<!--[^]*?(?:-->|${TO_THE_END})`,
  String.raw`<(pre|script|style|textarea)[\s>][^]*?(?:</\2>|${TO_THE_END})`,
  String.raw`<[a-z][\w-]{0,40}\s+[\w-]{1,40}=[^<>]{1,2000}>`,
);
const IN_ORG = pattern(
  String.raw`(?<=^|[\s({'"])([=~])(?=\S).{1,500}?(?<=\S)\1(?!\w)`,
  String.raw`^[ \t]{0,80}(?:[:#](?: .*)?$|#\+(?:reference|signature|filetags):.*|:custom_id:.*)`,
);
/** `\%` and `\\` are blanked too, so that the second character starts nothing. */
const IN_LATEX = pattern(
  String.raw`\\[\\%]|%.*`,
  String.raw`\\verb\*?([^\w*]).{0,500}?\1`,
  String.raw`\\(?:url|href)\{[^{}]{0,2000}\}`,
  String.raw`\\begin\{(verbatim\*?|lstlisting|minted|comment)\}[^]*?(?:\\end\{\2\}|${TO_THE_END})`,
);
const IN_PLAIN_YAML = /(?:^|\s)#.*/g;

const blank = (text: string) => " ".repeat(text.length);

/** Pandoc reads every text in front matter as Markdown, unless its field's name ends in `_`. */
function frontMatterProse(text: string, { inner, format }: Block): Prose[] {
  if (!/[@\\]/.test(textOf(text, inner))) return [];
  return propertiesIn(text, inner, format)
    .filter(({ key }) => key !== "reference" && !key.endsWith("_"))
    .map((field) => {
      const value = textOf(text, field);
      const shown = format === "yaml" && field.barred ? value.replace(IN_PLAIN_YAML, blank) : value;
      return { start: field.start, text: shown, inFrontMatter: true, listsKeys: field.key === "nocite" };
    });
}

function markdownProse(text: string, syntax: Syntax): Prose[] {
  const front = findBlock(text, syntax);
  const { prose, html, definitions } = readBlocks(text, front?.end ?? textStart(text), syntax === "text");
  // To Pandoc, `[@key]: word` defines no link. Without its bracket, the key counts only if it is known.
  const labels = definitions
    .filter(({ key }) => key.startsWith("@"))
    .map(({ start, end }) => ({ start: start + 1, text: text.slice(start + 1, end) }));
  return [...(front ? frontMatterProse(text, front) : []), ...prose, ...html, ...labels]
    .sort((a, b) => a.start - b.start)
    .map((run) => ({ ...run, text: run.text.replace(IN_MARKDOWN, blank) }));
}

/** What is left out is blanked, so that offsets hold. */
export function proseOf(text: string, syntax: CiteSyntax): Prose[] {
  if (syntax === "latex") return [{ start: 0, text: text.replace(IN_LATEX, blank) }];
  if (syntax !== "org") return markdownProse(text, syntax);
  const blocks = codeBlocks(text, syntax);
  return [0, ...blocks.map((block) => block.end)].map((start, index) => ({
    start,
    text: text.slice(start, blocks[index]?.start).replace(IN_ORG, blank),
  }));
}
