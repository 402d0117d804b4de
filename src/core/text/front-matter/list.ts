// Edits a written list so that the items that stay keep their spelling, spacing and comments.
import { type Edit, lineBreakOf, type Span, textOf } from "../edit";
import { lineStart, nextLineStart } from "../position";

export interface Item extends Span {
  value: string;
}

/** An item of the new list: `place` is the old item whose surroundings it takes, if any. */
interface Slot {
  written: string;
  place?: Item;
}

/** Between two items that stay, new values take the places of those that go. */
function slots(text: string, items: Item[], values: string[], write: (value: string) => string): Slot[] {
  let next = 0;
  return values.map((value, index) => {
    const kept = items.findIndex((item, at) => at >= next && item.value === value);
    const candidate = items[kept < 0 ? next : kept];
    const staysLater = kept < 0 && candidate && values.includes(candidate.value, index);
    if (!candidate || staysLater) return { written: write(value) };
    next = items.indexOf(candidate) + 1;
    return { written: kept < 0 ? write(value) : textOf(text, candidate), place: candidate };
  });
}

/** For items on one line, or between brackets. There must be at least one. */
export function editInlineList(
  text: string,
  items: Item[],
  values: string[],
  write: (value: string) => string,
  usualGap: string,
): Edit {
  const gapAfter = (item: Item | undefined) => {
    const following = item && items[items.indexOf(item) + 1];
    return item && following ? text.slice(item.end, following.start) : undefined;
  };
  const firstGap = gapAfter(items[0])?.replace(/[ \t]*#.*/g, "");
  const joined = slots(text, items, values, write).map(({ written, place }, index) =>
    index < values.length - 1 ? written + (gapAfter(place) ?? firstGap ?? usualGap) : written,
  );
  const [start, end] = [items[0]?.start ?? 0, items.at(-1)?.end ?? 0];
  // An empty list cannot keep a trailing comma.
  const comma = values.length === 0 ? (/^\s*,/.exec(text.slice(end))?.[0].length ?? 0) : 0;
  return { start, end: end + comma, text: joined.join("") };
}

/** For YAML's one item a line. There must be at least one. */
export function editBlockList(
  text: string,
  items: Item[],
  values: string[],
  write: (value: string) => string,
): Edit[] {
  const linesOf = (item: Span) => ({
    start: lineStart(text, item.start),
    end: nextLineStart(text, item.end),
  });
  let at = lineStart(text, items[0]?.start ?? 0);
  const dash = text.slice(at, items[0]?.start).replace(/-$/, "- ");
  const filled = slots(text, items, values, write);
  const edits: Edit[] = [];
  for (const { written, place } of filled) {
    if (place) {
      const space = text[place.start - 1] === "-" ? " " : "";
      edits.push({ start: place.start, end: place.end, text: space + written });
      at = linesOf(place).end;
    } else {
      edits.push({ start: at, end: at, text: dash + written + lineBreakOf(text) });
    }
  }
  const gone = items.filter((item) => !filled.some(({ place }) => place === item));
  return [...edits, ...gone.map((item) => ({ ...linesOf(item), text: "" }))];
}

/** For a list that is written as words in one string, such as `a  b` or `:a:b:`. */
export function wordItems(text: string, span: Span, word: RegExp): Item[] {
  return [...textOf(text, span).matchAll(word)].map(({ 0: value, index }) => ({
    value,
    start: span.start + index,
    end: span.start + index + value.length,
  }));
}
