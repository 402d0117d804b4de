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
  /** It stood in quotes, so its words are the last to be left out. */
  stressed?: boolean;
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
  stressed?: boolean;
  /** How often the query has it, if more than once. A long question repeats what it is about. */
  uses?: number;
}

export interface Question {
  words: Word[];
  excluded: Term[];
}

export const GUESS = 0.6;
/** A query of this many words describes a subject, which other words may describe as well. */
export const SENTENCE = 4;
/** Nobody types this many. In pasted text, quotation marks are punctuation. */
export const PASTED = 12;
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

function wordsOf({ text, quoted, stressed, open }: Part): Word[] {
  if (quoted) return [{ ...whole(text), required: true, stressed: true }];
  const typed = spokenWordsIn(text);
  if (stressed) return typed.map((word) => ({ ...whole(word), stressed }));
  const unfinished = open && text.endsWith(typed.at(-1) ?? "") ? typed.length - 1 : -1;
  return typed.map((word, index) => (index === unfinished ? begun(word) : whole(word)));
}

/** Each once, in the query's order. Of too many, the quoted stay, and then the most used. */
function distinct(all: Word[]): Word[] {
  const seen = new Map<string, Word>();
  for (const word of all) {
    const key = JSON.stringify([word.forms, word.required]);
    const earlier = seen.get(key);
    seen.set(key, earlier ? { ...earlier, uses: (earlier.uses ?? 1) + 1 } : word);
  }
  const words = [...seen.values()];
  const claim = ({ stressed, uses = 1 }: Word) => (stressed ? all.length + uses : uses);
  const kept = new Set(words.toSorted((a, b) => claim(b) - claim(a)).slice(0, MOST_WORDS));
  return words.filter((word) => kept.has(word));
}

export function questionOf(parts: Part[]): Question {
  const all = parts
    .flatMap((part) => (part.negated ? [] : wordsOf(part)))
    .filter(({ forms }) => forms[0]?.tokens.length);
  const telling = all.filter((word) => word.required || !isStop(word));
  return {
    words: distinct(telling.length > 0 ? telling : all),
    excluded: parts
      .flatMap(({ text, negated }) => (negated ? [{ tokens: tokensIn(text) }] : []))
      .filter(({ tokens }) => tokens.length > 0),
  };
}

/** The question with its phrases as plain words, if it has some, and `least` other words. */
export function withoutQuotes(parts: Part[], { words }: Question, least: number): Question | undefined {
  const free = words.filter(({ required }) => !required).length;
  if (free < least || free === words.length) return undefined;
  const loosened = (part: Part) => ({ ...part, quoted: false, stressed: true });
  return questionOf(parts.map((part) => (part.quoted && !part.negated ? loosened(part) : part)));
}
