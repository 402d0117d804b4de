// The terms that tell best what some text is about: those that it uses often, and few other notes do.
import type { Corpus } from "./corpus";
import type { Term } from "./fields";
import { rarity } from "./score";
import { STOP_MARK } from "./tokens";

export interface Keyword extends Term {
  /** Its uses times its rarity. */
  weight: number;
}

/** Counting a term's notes takes the longer the more there are, so a term in more than this many is just common. */
const COUNTED = 4000;

/** A number alone tells nothing, nor does a single letter or syllable, or an emoji, such as those that mark a task's fields. */
const tells = (term: string): boolean =>
  !term.startsWith(STOP_MARK) && !/^(?:\d+|[a-zа-яぁ-ヿ]|\p{Extended_Pictographic})$/u.test(term);

/** `uses` is by a term's tokens, joined with spaces. Only the `tried` most used are looked up. */
export function keywordsOf(
  corpus: Corpus,
  uses: Map<string, number>,
  tried: number,
  kept: number,
): Keyword[] {
  const heaviest = (a: Keyword, b: Keyword) => b.weight - a.weight;
  const terms = [...uses]
    .flatMap(([term, weight]) => (tells(term) ? [{ tokens: term.split(" "), weight }] : []))
    .sort(heaviest)
    .slice(0, tried);
  const spread = corpus.spread(terms, COUNTED);
  return terms
    .flatMap(({ tokens, weight }, index) => {
      const notes = spread[index] ?? 0;
      // One note is the text itself.
      if (notes < 2 || notes > Math.max(3, corpus.size / 2)) return [];
      return [
        {
          tokens,
          weight: weight * rarity(corpus, notes < COUNTED ? notes : Math.max(notes, corpus.size / 4)),
        },
      ];
    })
    .sort(heaviest)
    .slice(0, kept);
}
