// BM25 with its usual constants. The title is scored apart, or a note that only repeats a word would beat one about it.
import { type Corpus, lengthOf } from "./corpus";
import { WEIGHTS } from "./fields";

const [K1, B] = [1.2, 0.75];
const IN_TITLE = { uses: 2, bonus: 0.6 };

export const rarity = (corpus: Corpus, notes: number): number =>
  Math.log(1 + (Math.max(0, corpus.size - notes) + 0.5) / (notes + 0.5));

/** The uses that a count stands for. */
const usesOf = (count: number): number =>
  count < WEIGHTS.title ? count : (count % WEIGHTS.title) + IN_TITLE.uses;

/** A few words may be a note's name. A sentence describes it, so its words share the bonus that this many would get. */
const NAMING_WORDS = 2;

/**
 * What a count is worth in a note: more with each use, but ever less so, and less in a long note.
 * `asked` is how many words the query has.
 */
export function worth(corpus: Corpus, key: number, count: number, asked = 1): number {
  const uses = usesOf(count);
  const damping = K1 * (1 - B + (B * lengthOf(key) * corpus.size) / corpus.length);
  const bonus = count < WEIGHTS.title ? 0 : IN_TITLE.bonus * Math.min(1, NAMING_WORDS / asked);
  return (uses * (K1 + 1)) / (uses + damping) + bonus;
}

export interface Scored {
  key: number;
  path: string;
  score: number;
}

/** The path decides a tie, so that the order does not depend on when notes entered the index. */
export const bestFirst = (a: Scored, b: Scored): number => b.score - a.score || (a.path < b.path ? 1 : -1);
