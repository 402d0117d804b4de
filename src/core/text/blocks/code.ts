// Blocks of code: Markdown's fences, and the blocks whose text Org takes as it is.
import type { Span } from "../edit";
import { textStart } from "../position";
import type { Syntax } from "../syntax";

export interface Line extends Span {
  /** Without its line break, and the blanks before that. */
  text: string;
}

export interface CodeBlock extends Span {
  opening: Line;
  lines: Line[];
  /** A fence without one runs to the end of the note. */
  closing?: Line;
}

const ORG = {
  opens: /^[ \t]*#\+begin_(src|example|export|comment)(?!\S)/i,
  closes: (line: string, kind: string) => line.trim().toLowerCase() === `#+end_${kind.toLowerCase()}`,
};

const MARKDOWN = {
  opens: /^[ \t]*(?:(?:[-+*]|\d+[.)]) +)?(`{3,}(?=[^`]*$)|~{3,})/,
  closes: (line: string, fence: string) => line.trim().startsWith(fence) && /^[`~]+$/.test(line.trim()),
};

export const codeMarks = (syntax: Syntax) => (syntax === "org" ? ORG : MARKDOWN);

export const within = (outer: Span, { start, end }: Span): boolean =>
  outer.start <= start && end <= outer.end;

export function linesOf(text: string): Line[] {
  const from = textStart(text);
  return [...text.slice(from).matchAll(/[^\r\n]*(?:\r\n|\n|\r)|[^\r\n]+/g)].map(({ 0: whole, index }) => {
    const line = whole.trimEnd();
    return { start: from + index, end: from + index + line.length, text: line };
  });
}

/** The blocks, and the lines outside them. */
export function splitCode(text: string, syntax: Syntax): { code: CodeBlock[]; prose: Line[] } {
  const marks = codeMarks(syntax);
  const code: CodeBlock[] = [];
  let prose: Line[] = [];
  let open: { block: CodeBlock; mark: string } | undefined;
  for (const line of linesOf(text)) {
    if (!open) {
      const mark = marks.opens.exec(line.text)?.[1];
      if (mark) open = { block: { start: line.start, end: text.length, opening: line, lines: [] }, mark };
      else prose.push(line);
    } else if (marks.closes(line.text, open.mark)) {
      code.push({ ...open.block, closing: line, end: line.end });
      open = undefined;
    } else open.block.lines.push(line);
  }
  // To Org, a block without an end is none.
  if (open && syntax === "org") prose = [...prose, open.block.opening, ...open.block.lines];
  else if (open) code.push(open.block);
  return { code, prose };
}

/** Longer than any run of backticks in the text. */
export const fenceFor = (text: string): string =>
  "`".repeat([...text.matchAll(/`+/g)].reduce((most, [run]) => Math.max(most, run.length), 2) + 1);
