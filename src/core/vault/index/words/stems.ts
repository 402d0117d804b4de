// Word forms. Words come folded, so Russian has no й or ё here.
import { stem } from "porter2";

/** The endings of case, number and gender, and the commonest of verbs. At least three letters stay. */
const RUSSIAN_ENDING =
  /(?<=^[а-я]{3,})(?:иями|иям|иях|иеи|ием|[аяыи]ми|[ое]го|[ое]му|[ая][мх]|[ое][вми]|[ыи][еимх]|ая|яя|[ую]ю|[ое]е|и[яю]|ь[еюя]|[аеиоуыьюя])$/;

export function stemOf(word: string): string {
  if (/^[a-z]+$/.test(word)) return stem(word);
  return /^[а-я]+$/.test(word) ? word.replace(RUSSIAN_ENDING, "") : word;
}

const ENDINGS = (
  "ed edly ing ingly ies ied ily ly al ally ance ence ancy ency er ers ic ical ically icity able ably ability ible " +
  "ibility ant ent ently ement ment ate ation ational ative ator ism ity ous ously ousness ive ively iveness ivity " +
  "ize izer ization alize alization ality alism ion ional ful fully fulness ness ого его ому ему ами ями ыми ими"
).split(" ");

/** The stems that a begun word may end up with, though they do not start with it: "runn" leads to "run". */
export function stemsAhead(begun: string): string[] {
  const words = ENDINGS.flatMap((ending) => {
    const rests = [...ending].flatMap((_, typed) =>
      typed > 0 && begun.endsWith(ending.slice(0, typed)) ? [ending.slice(typed)] : [],
    );
    // Before any of the ending is typed, only a doubled letter is lost.
    return /(.)\1$/.test(begun) ? [...rests, ending] : rests;
  }).map((rest) => begun + rest);
  return [...new Set(words.map(stemOf))].filter((one) => one.length > 2 && !one.startsWith(begun));
}

/** How every form of a stem starts. Stemming may have changed its last letter, and "dying" has "die". */
export const sharedStart = (token: string): string =>
  /^.ie$/.test(token) ? token.charAt(0) : token.length > 2 ? token.replace(/[eily]$/, "") : token;
