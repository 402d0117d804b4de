// The words of the notes that lie one slip of the fingers from a word that none of them holds.
import type { Corpus } from "./corpus";
import { type Form, GUESS } from "./question";
import { folded, STOP_MARK, tokenOf } from "./tokens";

const ALPHABETS = [
  "abcdefghijklmnopqrstuvwxyz",
  "абвгдежзиклмнопрстуфхцчшщъыьэюя",
  "αβγδεζηθικλμνξοπρστυφχψω",
];

/** Almost every shorter word has a neighbour that means something else. */
const [SHORTEST, LONGEST] = [4, 24];

function neighbours(word: string, alphabet: string): string[] {
  return [...word, ""].flatMap((letter, at) => {
    const [before, after] = [word.slice(0, at), word.slice(at + 1)];
    const swapped = before + after.charAt(0) + letter + after.slice(1);
    const others = [...alphabet].flatMap((other) => [
      before + other + after,
      before + other + letter + after,
    ]);
    return [before + after, swapped, ...others];
  });
}

export function corrections(corpus: Corpus, typed: string): Form[] {
  const word = folded(typed);
  const alphabet = ALPHABETS.find((letters) => [...word].filter((one) => !letters.includes(one)).length <= 1);
  if (!alphabet || word.length < SHORTEST || word.length > LONGEST || /\d/.test(word)) return [];
  const forms = [...new Set(neighbours(word, alphabet).map(tokenOf))]
    .filter((token) => !token.startsWith(STOP_MARK))
    .map((token) => ({ tokens: [token], weight: GUESS }));
  const spread = corpus.spread(forms, 1);
  return forms.filter((_, index) => spread[index]);
}
