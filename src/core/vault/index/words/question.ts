// What a search asks for, as terms of the index.
import type { Term } from "./fields";
import { stemsAhead } from "./stems";
import { STOP_WORDS } from "./stop-words";
import { folded, isUnspaced, STOP_MARK, spokenWordsIn, tokensIn } from "./tokens";

/** A piece of the query, as typed. */
export interface Part {
  text: string;
  quoted: boolean;
  negated: boolean;
  /** Nothing follows it, so its last word may be unfinished. */
  open: boolean;
}

export interface Form extends Term {
  /** A guess at what was meant counts for less than what was typed. */
  weight: number;
}

/** A note holds a word if it holds any of its forms. */
export interface Word {
  typed: string;
  forms: Form[];
  /** A phrase, which every result must hold. */
  required?: boolean;
}

export interface Question {
  words: Word[];
  excluded: Term[];
}

export const GUESS = 0.6;
const MOST_WORDS = 32;

const isStop = ({ forms }: Word): boolean =>
  forms.every(({ tokens }) => tokens.every((token) => token.startsWith(STOP_MARK)));

const whole = (typed: string): Word => ({ typed, forms: [{ tokens: tokensIn(typed), weight: 1 }] });

function begun(typed: string): Word {
  const [word, start] = [whole(typed), folded(typed)];
  if (isUnspaced(typed) || start === "") return word;
  const [own] = word.forms[0]?.tokens ?? [];
  const ahead = stemsAhead(start).filter((token) => token !== own);
  word.forms.push({ tokens: [start], prefix: true, weight: GUESS });
  word.forms.push(...ahead.map((token) => ({ tokens: [token], weight: GUESS })));
  return word;
}

/** The stop words that a word begins. They are in every note, so they are tried only if nothing else matches. */
export function stopWordsAhead({ forms }: Word): Form[] {
  const start = forms.find(({ prefix }) => prefix)?.tokens[0];
  const stops = start ? [...STOP_WORDS].filter((stop) => stop.startsWith(start)) : [];
  return stops.map((stop) => ({ tokens: [STOP_MARK + stop], weight: GUESS }));
}

function wordsOf({ text, quoted, open }: Part): Word[] {
  if (quoted) return [{ ...whole(text), required: true }];
  const typed = spokenWordsIn(text);
  const unfinished = open && text.endsWith(typed.at(-1) ?? "") ? typed.length - 1 : -1;
  return typed.map((word, index) => (index === unfinished ? begun(word) : whole(word)));
}

export function questionOf(parts: Part[]): Question {
  const all = parts
    .flatMap((part) => (part.negated ? [] : wordsOf(part)))
    .filter(({ forms }) => forms[0]?.tokens.length);
  const telling = all.filter((word) => word.required || !isStop(word));
  const distinct = new Map(
    (telling.length > 0 ? telling : all).map((word) => [JSON.stringify([word.forms, word.required]), word]),
  );
  return {
    words: [...distinct.values()].slice(0, MOST_WORDS),
    excluded: parts
      .flatMap(({ text, negated }) => (negated ? [{ tokens: tokensIn(text) }] : []))
      .filter(({ tokens }) => tokens.length > 0),
  };
}
