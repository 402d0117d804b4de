// The lines that would mean something else in the other syntax: code, starred items, comments and indentation.
import { type Edit, lineBreakOf, type Span } from "../edit";
import type { Heading } from "../links/link";
import type { Syntax } from "../syntax";
import { type CodeBlock, fenceFor, type Line, linesOf, splitCode, within } from "./code";

/** Replaces the pattern's first group, which must end its match. */
function replace(line: Line, pattern: RegExp, text: string | ((was: string) => string)): Edit[] {
  const { 0: found, 1: was } = pattern.exec(line.text) ?? [];
  if (found === undefined || was === undefined) return [];
  const end = line.start + found.length;
  return [{ start: end - was.length, end, text: typeof text === "string" ? text : text(was) }];
}

function codeToOrg({ opening, lines, closing }: CodeBlock, lineBreak: string): Edit[] {
  const [, marker = "", info = ""] = /^([^`~]*)[`~]+\s*(.*)/.exec(opening.text) ?? [];
  const kind = info ? "src" : "example";
  // An Org block cannot begin on a list item's first line.
  const below = marker.trim() && lineBreak + " ".repeat(marker.length);
  if (!closing) return [];
  return [
    ...replace(opening, /^[^`~]*(.*)/, `${below}#+begin_${kind} ${info}`.trimEnd()),
    ...lines.flatMap((line) => replace(line, /^[ \t]*()(?=,*(?:\*|#\+))/, ",")),
    ...replace(closing, /^\s*(.*)/, `#+end_${kind}`),
  ];
}

function codeFromOrg({ opening, lines, closing }: CodeBlock): Edit[] {
  const fence = fenceFor(lines.map(({ text }) => text).join("\n"));
  const info = opening.text.replace(/^\s*#\+begin_(?:(?:src|example)\s*)?/i, "");
  const mark = info.includes("`") ? fence.replaceAll("`", "~") : fence;
  return [
    ...replace(opening, /^\s*(.*)/, mark + info),
    ...lines.flatMap((line) => replace(line, /^[ \t]*(,)(?=,*(?:\*|#\+))/, "")),
    ...(closing ? replace(closing, /^\s*(.*)/, mark) : []),
  ];
}

/** At the margin, a star would start a headline. */
const starToOrg = (line: Line): Edit[] =>
  /^\*[* ]*$/.test(line.text) ? replace(line, /^(\* [* ]{3,})/, "-----") : replace(line, /^(\*)(?= )/, "-");

/** It would be a heading. Markdown's comments hide links, so a line that may have one stays in sight. */
const commentFromOrg = (line: Line): Edit[] =>
  /\[\[|\w:\S|-->/.test(line.text)
    ? replace(line, /^\s*()(?=#+ )/, "\\")
    : replace(line, /^\s*(#(?: .*)?)$/, (was) => `<!--${was.slice(1)} -->`);

/** For the span's lines, when they go from Org to another syntax or back. */
export function markupEdits(text: string, span: Span, from: Syntax, to: Syntax): Edit[] {
  if ((from === "org") === (to === "org")) return [];
  const { code, prose } = splitCode(text, from);
  const lineBreak = lineBreakOf(text);
  return [
    ...code
      .filter((block) => within(span, block))
      .flatMap((block) => (to === "org" ? codeToOrg(block, lineBreak) : codeFromOrg(block))),
    ...prose.filter((line) => within(span, line)).flatMap(to === "org" ? starToOrg : commentFromOrg),
  ];
}

/** Takes from each section the indentation that all its lines share, which Markdown would take for code. */
export function outdentEdits(text: string, span: Span, headings: Heading[]): Edit[] {
  const starts = new Set(headings.map(({ start }) => start));
  const sections: Line[][] = [[]];
  for (const line of linesOf(text)) {
    if (starts.has(line.start)) sections.push([]);
    else if (line.text && span.start <= line.start && line.start < span.end) sections.at(-1)?.push(line);
  }
  return sections.flatMap((lines) => {
    const shared = lines.reduce((least, line) => Math.min(least, line.text.search(/[^ \t]/)), text.length);
    return shared > 0 ? lines.map(({ start }) => ({ start, end: start + shared, text: "" })) : [];
  });
}
