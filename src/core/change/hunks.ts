// Edits as whole lines before and after: what a preview shows, and what undo looks for.
import { applyEdits, type Edit, inOrder } from "../text/edit";
import { lineStart, locator, nextLineStart, textStart } from "../text/position";

export interface Hunk {
  /** In the text before. */
  line: number;
  /** An offset into the text after. */
  at: number;
  before: string;
  after: string;
  /** Only links changed, so mending them again serves where the lines cannot be found. */
  linksOnly: boolean;
}

export type MarkedEdit = Edit & { link?: boolean };

export function toHunks(text: string, edits: MarkedEdit[]): Hunk[] {
  const groups: { start: number; end: number; edits: MarkedEdit[] }[] = [];
  for (const edit of inOrder(edits)) {
    let group = groups.at(-1);
    if (!group || edit.start >= group.end) {
      // A line that comes or goes takes the one above along, so that neither side is empty.
      const whole = edit.text === "" || edit.start === edit.end;
      const start = Math.max(textStart(text), lineStart(text, edit.start - Number(whole)));
      if (!group || start >= group.end)
        groups.push({ start: Math.min(start, edit.start), end: start, edits: [] });
      group = groups.at(-1) as (typeof groups)[number];
    }
    group.edits.push(edit);
    if (edit.end > group.end || edit.start >= group.end)
      group.end = nextLineStart(text, Math.max(edit.start, edit.end - 1));
  }
  const locate = locator(text);
  let shift = 0;
  return groups.map(({ start, end, edits: inside }) => {
    const before = text.slice(start, end);
    const after = applyEdits(
      before,
      inside.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
    );
    const at = start + shift;
    shift += after.length - before.length;
    return { line: locate(start).line, at, before, after, linksOnly: inside.every((edit) => edit.link) };
  });
}

/** For text that is exactly as the hunks left it. */
export const exactReversal = (hunks: Hunk[]): Edit[] =>
  hunks.map(({ at, before, after }) => ({ start: at, end: at + after.length, text: before }));

/** Returns a function that finds where some whole lines stand in the text, without reading it again. */
function lineFinder(text: string): (lines: string) => number[] {
  const firstLine = (from: string, at: number) =>
    from.slice(at, nextLineStart(from, at)).replace(/\r?\n$/, "");
  const starts = new Map<string, number[]>();
  for (let at = textStart(text); at < text.length; at = nextLineStart(text, at))
    append(starts, firstLine(text, at), at);
  return (lines) =>
    lines ? (starts.get(firstLine(lines, 0)) ?? []).filter((at) => text.startsWith(lines, at)) : [];
}

function append<Item>(groups: Map<string, Item[]>, key: string, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** For text that was edited since: the edits that take back the hunks still there, and the hunks that are not. */
export function findReversal(text: string, hunks: Hunk[]): { edits: Edit[]; lost: Hunk[] } {
  const [placesOf, hasReturns] = [lineFinder(text), text.includes("\r\n")];
  const fit = (lines: string) => (hasReturns ? lines : lines.replaceAll("\r\n", "\n"));
  const alike = new Map<string, Hunk[]>();
  for (const hunk of hunks) append(alike, hunk.after, hunk);
  const found: Edit[] = [];
  const lost: Hunk[] = [];
  for (const [written, group] of alike) {
    const after = fit(written);
    const places = placesOf(after);
    for (const [index, hunk] of group.entries()) {
      const start = places.length === group.length ? places[index] : undefined;
      const before = fit(hunk.before);
      if (start !== undefined && before.length > after.length && text.startsWith(before, start)) continue;
      if (start !== undefined) found.push({ start, end: start + after.length, text: before });
      // Lines that the user has already put back need nothing more.
      else if (hunk.linksOnly || places.length > 0 || placesOf(before).length === 0) lost.push(hunk);
    }
  }
  const edits = inOrder(found);
  const clash = edits.some((edit, index) => edit.start < (edits[index - 1]?.end ?? 0));
  return clash ? { edits: [], lost: hunks } : { edits, lost };
}
