import { UserError } from "../../core/errors";
import { within } from "../../core/text/blocks/code";
import { remarkBlocks } from "../../core/text/blocks/find";
import { footnoteMark, footnotesOf, neededFootnotes } from "../../core/text/blocks/footnotes";
import { markupEdits, outdentEdits } from "../../core/text/blocks/markup";
import { applyEdits, type Edit, lineBreakOf, type Span, textOf } from "../../core/text/edit";
import { referencesIn } from "../../core/text/links/references";
import { scan } from "../../core/text/links/scan";
import { targetOf } from "../../core/text/links/target";
import { type Syntax, syntaxOf } from "../../core/text/syntax";
import { NO_NAMES } from "../../core/vault/facts";
import { fileOf, Resolver } from "../../core/vault/resolve";
import type { Vault } from "../../core/vault/vault";
import { MovedTextEdits, type TextMove } from "./moved-text-edits";

/** In the new syntax, and under labels that are free there. */
function footnoteEdits(text: string, source: Syntax, syntax: Syntax, joins = ""): Edit[] {
  const { marks, definitions } = footnotesOf(text, source);
  const taken = new Set(footnotesOf(joins, syntax).definitions.map(({ label }) => label));
  const used = new Set([...taken, ...definitions.map(({ label }) => label)]);
  const labels = new Map<string, string>();
  for (const { label } of definitions.filter(({ label }) => taken.has(label))) {
    let number = 2;
    while (used.has(`${label}-${number}`)) number++;
    labels.set(label, `${label}-${number}`);
  }
  const defining = new Set(definitions.map(({ start }) => start));
  return marks.map(({ start, end, label }) => ({
    start,
    end,
    text: footnoteMark(syntax, labels.get(label) ?? label, defining.has(start)),
  }));
}

/** A part of a note as it must read at its new place. Emphasis, tables and the like stay as they are. */
export function movedText(
  vault: Vault,
  text: string,
  move: TextMove,
  span: Span = { start: 0, end: text.length },
): string {
  const mover = new MovedTextEdits(vault, text, span, move);
  const { source, syntax } = mover;
  const scanned = scan(text, source);
  const [links, { headings }] = [referencesIn(move.from, text, scanned), scanned];
  const inside = headings.filter((heading) => within(span, { start: heading.start, end: heading.text.end }));
  const highest = inside.reduce((least, { level }) => Math.min(least, level), Number.POSITIVE_INFINITY);
  const isNested = /^[ \t]+(?:[-+*]|\d+[.)])[ \t]/.test(textOf(text, span));
  const outdents = syntax === "markdown" && (source !== syntax || isNested);
  const general = [
    ...inside.flatMap((heading) => mover.heading(heading, (move.topLevel ?? highest) - highest)),
    ...(outdents ? outdentEdits(text, span, headings) : []),
    ...markupEdits(text, span, source, syntax),
    ...footnoteEdits(text, source, syntax, move.joins),
  ];

  function part(piece: Span): string {
    const linkEdits = links.filter((link) => within(piece, link)).flatMap((link) => mover.link(link) ?? []);
    const all = [...general.filter((edit) => within(piece, edit)), ...linkEdits];
    const edits: Edit[] = [];
    let reached = 0;
    // Of a link around an image, the inner one's target comes first.
    for (const edit of all.sort((a, b) => a.start - b.start || a.end - b.end)) {
      if (edit.start < reached) continue;
      edits.push({ ...edit, start: edit.start - piece.start, end: edit.end - piece.start });
      reached = edit.end;
    }
    return applyEdits(textOf(text, piece), edits);
  }
  const footnotes = neededFootnotes(footnotesOf(text, source), (one) => within(span, one));
  return remarkBlocks([span, ...footnotes].map(part).join(lineBreakOf(text).repeat(2)), source, syntax);
}

/** The same for text that leaves its old place: it refuses if a link to a file would not survive. */
export function losslessMovedText(
  vault: Vault,
  text: string,
  move: TextMove,
  span: Span = { start: 0, end: text.length },
): string {
  const { from, to } = move;
  const moved = movedText(vault, text, move, span);
  const resolver = new Resolver(vault, vault.catalog.files, NO_NAMES);
  const linked = (written: string, note: string, part: Span) =>
    scan(written, syntaxOf(note) ?? "markdown")
      .links.filter((link) => link.form !== "definition" && within(part, link))
      .map((link) => ({ link, file: fileOf(resolver.resolve(targetOf(written, link), note)) ?? "" }));
  const kept = new Map<string, number>();
  for (const { file } of linked(moved, to, { start: 0, end: moved.length }))
    kept.set(file, (kept.get(file) ?? 0) + 1);
  for (const { link, file } of linked(text, from, span)) {
    const isLost = link.form === "html" && syntaxOf(to) === "org";
    // Links into either note may change places, and cannot be counted.
    if (file === "" || (!isLost && (file === from || file === to))) continue;
    const left = kept.get(file) ?? 0;
    if (isLost || left === 0)
      throw new UserError(`a link to ${file} would be lost; make it plain and unindented first`);
    kept.set(file, left - 1);
  }
  return moved;
}
