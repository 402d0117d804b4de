// How tags are compared: case is ignored, and a slash nests.
import type { Edit, Span } from "./edit";
import type { TextTag } from "./facts/types";
import { wordItems } from "./front-matter/list";
import { tagKey } from "./front-tags";
import { matchEnd } from "./links/link";
import { byCodePoint } from "./words";

export interface TagCount {
  tag: string;
  count: number;
}

/** A test for the tag itself and its children. */
export function underTag(parent: string): (tag: string) => boolean {
  const wanted = `${tagKey(parent).replace(/\/+$/, "")}/`;
  const known = new Map<string, boolean>();
  return (tag) => {
    if (!known.has(tag)) known.set(tag, `${tagKey(tag)}/`.startsWith(wanted));
    return known.get(tag) as boolean;
  };
}

/** The first spelling of each. */
export function uniqueTags(tags: readonly string[]): string[] {
  const seen = new Set<string>();
  return tags.filter((tag) => !seen.has(tagKey(tag)) && seen.add(tagKey(tag)));
}

/** From each note's unique tags; the most used first. A tag is spelled as most notes do, in lower case on a tie. */
export function countTags(notes: Iterable<readonly string[]>): TagCount[] {
  const spellings = new Map<string, number>();
  for (const tags of notes) for (const tag of tags) spellings.set(tag, (spellings.get(tag) ?? 0) + 1);
  const counts = new Map<string, TagCount>();
  for (const [tag, count] of [...spellings].sort((a, b) => b[1] - a[1] || byCodePoint(b[0], a[0]))) {
    const known = counts.get(tagKey(tag));
    if (known) known.count += count;
    else counts.set(tagKey(tag), { tag: tag.normalize("NFC"), count });
  }
  return [...counts.values()].sort((a, b) => b.count - a.count || byCodePoint(a.tag, b.tag));
}

/** The tags of a `:one:two:`. */
export const colonTags = (text: string, within: Span): TextTag[] =>
  wordItems(text, within, /[^:]+/g).map(({ value, ...span }) => ({ name: value, ...span, within }));

/** What goes with each tag: its marks, but a `:one:two:` only with the last that it holds. */
function withMarks(tags: TextTag[]): (Span & { isPart?: true })[] {
  const going = new Map<Span | undefined, number>();
  for (const { within, start, end } of tags) going.set(within, (going.get(within) ?? 1) + end - start + 1);
  return tags.flatMap(({ start, end, within }) => {
    if (!within) return { start: start - 1, end };
    if (going.get(within) !== within.end - within.start) return { start, end: end + 1, isPart: true };
    return start === within.start + 1 ? within : [];
  });
}

/** A line that is left empty goes, and so does the second of the blank lines that were around it. */
function withEmptyLines(text: string, removals: Edit[]): Edit[] {
  const runs: Edit[] = [];
  for (const edit of removals) {
    const last = runs.at(-1);
    if (last?.end === edit.start) last.end = edit.end;
    else runs.push({ ...edit });
  }
  return runs.map((run) => {
    const before = text.slice(Math.max(0, run.start - 3), run.start);
    if (!/(?:^|\n)$/.test(before)) return run;
    const breaks = /(?:^|\n\r?\n)$/.test(before) ? /(?:\r?\n){0,2}/y : /(?:\r?\n)?/y;
    return { ...run, end: matchEnd(breaks, text, run.end) };
  });
}

/** Each takes the spaces before it along, or the one after it at the start of a line. */
export function inlineRemovals(text: string, tags: TextTag[]): Edit[] {
  let reached = 0;
  const removals = withMarks(tags).map(({ start, end, isPart }) => {
    let from = start;
    while (from > reached && /[ \t]/.test(text.charAt(from - 1))) from--;
    // What follows needs its indent.
    const leads = from === 0 || from === reached || /[\r\n]/.test(text.charAt(from - 1));
    const isLast = !/[^\r\n]/.test(text.charAt(end));
    if (isPart || (leads && !isLast)) from = start;
    reached = end + Number(!isPart && from === start && text[end] === " ");
    return { start: from, end: reached, text: "" };
  });
  return withEmptyLines(text, removals);
}
