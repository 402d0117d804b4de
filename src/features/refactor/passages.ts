// Parts of notes: finding one, leaving a link in its place, and adding one to another note.

import type { Source } from "../../core/change/intent";
import { UserError } from "../../core/errors";
import { fenceFor, splitCode, within } from "../../core/text/blocks/code";
import { findBlocks } from "../../core/text/blocks/find";
import { footnotesOf, neededFootnotes } from "../../core/text/blocks/footnotes";
import { type Edit, lineBreakOf, type Span, textOf } from "../../core/text/edit";
import { tryFrontMatter } from "../../core/text/front-matter";
import { DENOTE_KEYS, withoutLeadingBlanks } from "../../core/text/head";
import { parseDate } from "../../core/text/identifier";
import { scan } from "../../core/text/links/scan";
import { lineStart, nextLineStart, offsetAt, type Position } from "../../core/text/position";
import { type Syntax, syntaxOf } from "../../core/text/syntax";
import { beforeDefinitions, wikiDefinitions } from "./wiki-definitions";

export const MERGE_FORMS = ["plain", "quote", "code"] as const;
export type MergeForm = (typeof MERGE_FORMS)[number];

/** The syntax of a note that holds prose, which others are not. */
export function proseSyntax(path: string): Syntax {
  const syntax = syntaxOf(path);
  if (!syntax || syntax === "source")
    throw new UserError(`${path} is not a Markdown, Org or text note that Twill reads`);
  return syntax;
}

/** Without the blank lines around it. */
function trimmed(text: string, span: Span): Span {
  const written = textOf(text, span);
  if (written.trim() === "") throw new UserError("there is no text to move");
  return {
    start: span.end - withoutLeadingBlanks(written).length,
    end: span.start + written.trimEnd().length,
  };
}

export function selected(text: string, range: { start: Position; end: Position }): Span {
  const [start, end] = [offsetAt(text, range.start), offsetAt(text, range.end)];
  return trimmed(text, { start, end: Math.max(start, end) });
}

/** What stands under the heading at or above a line. An Org headline keeps its planning and properties. */
export function sectionAt(text: string, syntax: Syntax, line: number) {
  const { headings, links } = scan(text, syntax);
  const offset = nextLineStart(text, offsetAt(text, { line, col: 1 }));
  const heading = headings.findLast(({ start }) => start < offset);
  if (!heading) throw new UserError("there is no heading at or above this line; select the text to move");
  const end =
    headings.find(({ start, level }) => start > heading.start && level <= heading.level)?.start ??
    text.length;
  const below = text.slice(nextLineStart(text, Math.max(heading.start, heading.end - 1)), end);
  const planning =
    /^(?:[ \t]*(?:SCHEDULED|DEADLINE|CLOSED):.*\r?\n)?(?:[ \t]*:PROPERTIES:(?:\r?\n[ \t]*:.*)*?\r?\n[ \t]*:END:.*\r?\n)?/i;
  const kept = syntax === "org" ? (planning.exec(below)?.[0] ?? "") : "";
  const stamps = [":DATE:", ":CREATED:", "CLOSED:"].map(
    (key) => new RegExp(`${key}\\s+([[<].*?[\\]>])`, "i").exec(kept)?.[1],
  );
  const tags = syntax === "org" ? /\s:(\S+):$/.exec(textOf(text, heading))?.[1]?.split(":") : undefined;
  return {
    span: trimmed(text, beforeDefinitions(text, links, { start: end - below.length + kept.length, end })),
    title: textOf(text, heading.text),
    tags: tags ?? [],
    date: stamps.map((stamp) => parseDate(stamp ?? "")).find(Boolean),
  };
}

/** Half a link is none, and half a block would swallow what follows it. */
function refuseHalves(text: string, syntax: Syntax, span: Span, links: Span[]): void {
  const parts = (one: Span) => one.start < span.end && span.start < one.end && !within(span, one);
  const bare = ({ start, end }: Span) => {
    const written = text.slice(start, end);
    return { start: end - written.trimStart().length, end: start + written.trimEnd().length };
  };
  if (links.map(bare).some(parts))
    throw new UserError("the selection holds part of a link; select all of it");
  if (splitCode(text, syntax).code.map(bare).some(parts))
    throw new UserError("the selection holds part of a code block; select all of it");
  // A little wider than the content, so as to reach into both marks.
  const filled = findBlocks(text, syntax).flatMap(({ content }) =>
    content ? [{ start: content.start - 3, end: content.end + 1 }] : [],
  );
  if (filled.some(parts))
    throw new UserError("the selection holds part of a dynamic block; select all of it");
}

/** Where the passage is a part of a list, its link must be an item too, or it would join the one above. */
function itemMarker(text: string, syntax: Syntax, { start, end }: Span): string {
  const item = syntax === "org" ? /^(?!\*)[ \t]*(?:[-+*]|\d+[.)])[ \t]+/ : /^[ \t]*(?:[-+*]|\d+[.)])[ \t]+/;
  if (start !== lineStart(text, start)) return "";
  const [above, below] = [
    text.slice(lineStart(text, Math.max(0, start - 2)), start),
    text.slice(nextLineStart(text, end)),
  ];
  const isPart = (start > 0 && item.test(above)) || item.test(below);
  return (isPart && item.exec(text.slice(start, end))?.[0]) || "";
}

/** Puts a link in a passage's place. It holds only for the text that the passage was found in. */
export function cutEdit(text: string, syntax: Syntax, span: Span, link: string): (source: Source) => Edit[] {
  const front = tryFrontMatter(text, syntax);
  const guarded =
    syntax === "org" ? DENOTE_KEYS.flatMap((key) => front?.remove(key) ?? []) : front ? [front.block] : [];
  if (guarded.some(({ start, end }) => start < span.end && span.start < end))
    throw new UserError("the selection reaches into the front matter");
  const inside = (one: Span) => within(span, one);
  const { links } = scan(text, syntax);
  refuseHalves(text, syntax, span, links);
  // The references that stay still need their definitions.
  const needed = new Set(
    links.filter((one) => one.form === "reference" && !inside(one)).map(({ target }) => target.start),
  );
  const staying = links.filter((one) => !inside(one));
  for (const { target } of wikiDefinitions(text, links, staying)) needed.add(target.start);
  const definitions = links.filter(
    (one) => one.form === "definition" && inside(one) && needed.has(one.target.start),
  );
  const footnotes = neededFootnotes(footnotesOf(text, syntax), (one) => !inside(one));
  const written = [
    itemMarker(text, syntax, span) + link,
    ...[...definitions, ...footnotes].map((one) => textOf(text, one).trim()),
  ].join(lineBreakOf(text).repeat(2));
  return (source) => {
    if (source.text !== text) throw new UserError("its text changed meanwhile");
    return [{ ...span, text: written }];
  };
}

export function inForm(passage: string, form: MergeForm, syntax: Syntax, language = ""): string {
  if (form === "plain") return passage;
  if (syntax === "org") {
    // A comma keeps a line from ending the block, as it does in Emacs.
    const guarded = passage.replace(
      form === "code" ? /^([ \t]*)(?=,*(?:\*|#\+))/gm : /^([ \t]*)(?=#\+end_quote)|^(?=\*+ )/gim,
      "$1,",
    );
    const block = form === "quote" ? "quote" : language ? "src" : "example";
    return `#+begin_${block}${block === "src" ? ` ${language}` : ""}\n${guarded}\n#+end_${block}`;
  }
  if (form === "quote")
    return passage
      .split(/\r\n|\n|\r/)
      .map((line) => (line ? `> ${line}` : ">"))
      .join("\n");
  const fence = fenceFor(passage);
  return `${fence}${language}\n${passage}\n${fence}`;
}
