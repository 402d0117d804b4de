// The fallback of the note picker: the typed letters in their order, with any others between them.
import type { Searchable, Term } from "./query";

const WORD_CHARACTER = /[\p{L}\p{N}]/u;
/** Skipping to the start of a word costs this much; skipping within one, a point for each letter. */
const NEW_WORD = 1;

const startsWord = (text: string, at: number): boolean => !WORD_CHARACTER.test(text.charAt(at - 1));

function costFrom(text: string, letters: string[], start: number): number {
  let [cost, at] = [0, start];
  for (const letter of letters) {
    const found = text.indexOf(letter, at);
    if (found < 0) return Number.POSITIVE_INFINITY;
    if (found > at) cost += startsWord(text, found) ? NEW_WORD : found - at;
    at = found + letter.length;
  }
  return cost;
}

/** Lower is closer. A match starts a word, and skips no more than it takes: else any long title holds anything. */
function costIn(text: string, letters: string[]): number {
  const [first = ""] = letters;
  let best = Number.POSITIVE_INFINITY;
  for (let at = text.indexOf(first); at >= 0; at = text.indexOf(first, at + 1)) {
    if (startsWord(text, at)) best = Math.min(best, costFrom(text, letters, at));
  }
  return best <= letters.length ? best : Number.POSITIVE_INFINITY;
}

/** The notes whose title or an alias holds each of the terms loosely, the closest and then the shortest first. */
export function closestTo<Note extends Searchable>(terms: Term[], notes: Note[]): Note[] {
  const words = terms.map(({ slug }) => [...slug]);
  const scored: { note: Note; cost: number }[] = [];
  for (const note of words.length > 0 ? notes : []) {
    const titles = note.spelled ? [note.title, ...note.spelled.split("\n")] : [note.title];
    let cost = 0;
    for (const letters of words) cost += Math.min(...titles.map((title) => costIn(title, letters)));
    if (Number.isFinite(cost)) scored.push({ note, cost });
  }
  return scored
    .sort((a, b) => a.cost - b.cost || a.note.title.length - b.note.title.length)
    .map(({ note }) => note);
}
