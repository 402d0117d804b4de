// Fenced blocks and Org source blocks. Those in BibTeX are a part of the bibliography.
import type { Span } from "../../../core/text/edit";
import type { Syntax } from "../../../core/text/syntax";

/** The span is what stands between the two fences. */
export interface CodeBlock extends Span {
  language: string;
}

const FENCE = /^[ \t]*(`{3,}|~{3,})[ \t{.]*([\w-]*)([^`\r\n]*)$/gm;
const ORG_FENCE = /^[ \t]*#\+(begin|end)_(src|example|export|comment)(?!\S)[ \t]*(\S*).*/gim;

function fenced(text: string): CodeBlock[] {
  const blocks: CodeBlock[] = [];
  let open: { marks: string; block: CodeBlock } | undefined;
  for (const { 0: line, 1: marks = "", 2: language = "", index } of text.matchAll(FENCE)) {
    if (!open) {
      open = { marks, block: { language, start: index + line.length, end: text.length } };
      blocks.push(open.block);
    } else if (marks.startsWith(open.marks) && line.trim() === marks) {
      open.block.end = index;
      open = undefined;
    }
  }
  return blocks;
}

function orgBlocks(text: string): CodeBlock[] {
  const blocks: CodeBlock[] = [];
  let open: { kind: string; language: string; start: number } | undefined;
  for (const { 0: line, 1: edge = "", 2: name = "", 3: language = "", index } of text.matchAll(ORG_FENCE)) {
    const kind = name.toLowerCase();
    if (edge.toLowerCase() === "begin") open ??= { kind, language, start: index + line.length };
    else if (open?.kind === kind) {
      blocks.push({ language: kind === "src" ? open.language : "", start: open.start, end: index });
      open = undefined;
    }
  }
  return blocks;
}

export const codeBlocks = (text: string, syntax: Syntax): CodeBlock[] =>
  syntax === "org" ? orgBlocks(text) : fenced(text);

export const isBibtexBlock = ({ language }: CodeBlock): boolean => /^bib(?:la)?tex$|^bib$/i.test(language);

/** A block that no line of the BibTeX can close. */
export function bibtexBlock(bibtex: string, syntax: Syntax): string {
  if (syntax === "org")
    return `#+begin_src bibtex\n${bibtex.replace(/^(?=\*|[ \t]*#\+)/gm, ",")}\n#+end_src\n`;
  const longest = (bibtex.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}bibtex\n${bibtex}\n${fence}\n`;
}

/** Org hides a line's leading `*` or `#+` behind a comma. */
export const blockText = (text: string, { start, end }: Span, syntax: Syntax): string =>
  syntax === "org" ? text.slice(start, end).replace(/^,(?=\*|[ \t]*#\+)/gm, "") : text.slice(start, end);
