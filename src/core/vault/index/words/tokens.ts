// Cuts text into the tokens that the index holds: folded, stemmed, and one for each character where no spaces part words.
import { fold } from "../../../text/words";
import { stemOf } from "./stems";
import { STOP_WORDS } from "./stop-words";

const SCRIPTS = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar"];
const UNSPACED = `[${SCRIPTS.map((name) => `\\p{sc=${name}}`).join("")}ーｰ]`;
const LETTER = String.raw`[\p{L}\p{N}]`;

/** Decomposed Hangul, one character of a script without spaces, a word, or an emoji. */
const WORD = new RegExp(
  String.raw`[\u1100-\u115f][\u1160-\u11ff]{1,2}|[${LETTER}&&${UNSPACED}][\p{M}ﾞﾟ]{0,8}|` +
    String.raw`[${LETTER}--${UNSPACED}][[${LETTER}\p{M}]--${UNSPACED}]{0,999}|\p{Extended_Pictographic}`,
  "gv",
);
const ASCII_WORD = /[A-Za-z\d]{1,1000}/g;
const STARTS_UNSPACED = new RegExp(`^${UNSPACED}`, "v");

/** It sets stop words apart, so that a prefix such as "th" does not have to read through every "the". */
export const STOP_MARK = "_";

const LONGEST = 48;
const REMEMBERED = 200_000;
const remembered = new Map<string, string>();

const patternFor = (text: string): RegExp => (/[\u0080-\u1fff\u2030-\uffff]/.test(text) ? WORD : ASCII_WORD);

export const isUnspaced = (word: string): boolean => STARTS_UNSPACED.test(word);

/** Folding can bring out signs, as in "½", and SQLite would cut the token there. */
export const folded = (word: string): string =>
  fold(word)
    .replace(/[^a-z\d\u0080-\uffff]/g, "")
    .slice(0, LONGEST)
    .toWellFormed();

/** Takes a word as `wordsIn` gives it. The token holds no ASCII but letters, digits and the stop mark. */
export function tokenOf(word: string): string {
  let token = remembered.get(word);
  if (token === undefined) {
    const plain = folded(word);
    token = STOP_WORDS.has(plain) || plain === "" ? STOP_MARK + plain : stemOf(plain);
    if (remembered.size >= REMEMBERED) remembered.clear();
    // A piece of a string keeps the whole alive, so the key is a copy.
    if (word.length <= 12) remembered.set(word, token);
    else if (word.length <= LONGEST)
      remembered.set(Buffer.from(word).toString(), Buffer.from(token).toString());
  }
  return token;
}

export const wordsIn = (text: string): string[] => text.match(patternFor(text)) ?? [];

export const placedWordsIn = (text: string): RegExpExecArray[] => [...text.matchAll(patternFor(text))];

export const tokensIn = (text: string): string[] => wordsIn(text).map(tokenOf);

let segmenter: Intl.Segmenter | undefined;
const UNSPACED_RUN = new RegExp(String.raw`((?:${UNSPACED}\p{M}*){1,200})`, "v");

/** Words as a reader parts them. In Chinese, one is several tokens. */
export function spokenWordsIn(text: string): string[] {
  return text.split(UNSPACED_RUN).flatMap((piece, index) => {
    if (index % 2 === 0) return wordsIn(piece);
    segmenter ??= new Intl.Segmenter("und", { granularity: "word" });
    return [...segmenter.segment(piece)]
      .map(({ segment }) => segment)
      .filter((word) => wordsIn(word).length > 0);
  });
}
