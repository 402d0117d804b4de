// Names in BibTeX's three forms, and in biber's `family=…, given=…`.
import { listItems, splitOutsideBraces } from "./fields";
import { fromLatex } from "./latex";

export interface Name {
  /** With its particle: "van Beethoven". */
  family: string;
  given: string;
  particle?: string;
  suffix?: string;
}

export interface Names {
  names: Name[];
  /** The list ends in "and others". */
  more: boolean;
}

const COMMA = /[{}]|,/g;
// A tilde is a tie between words, except in `\~n`; the space in `\c c` parts nothing.
const GAP = /[{}]|(?<!\\)~|(?<!\\(?:[a-zA-Z]|ss|ae|oe|aa|AE|OE|AA))\s+/g;
const SUFFIX = /^(?:[JS]r\.?|II|III|IV)$/;

/** Braces protect a word from being a particle, unless they hold an accent: `{\"u}ber`. */
function isParticle(word: string): boolean {
  if (/^[A-Z]|^\{(?!\\)/.test(word)) return false;
  return /^\P{L}*\p{Ll}/u.test(fromLatex(word));
}

const wordsOf = (text: string) => splitOutsideBraces(text, GAP).filter(Boolean);

function name(particle: string, last: string, given: string, suffix: string): Name {
  const parsed: Name = { family: fromLatex(`${particle} ${last}`), given: fromLatex(given) };
  if (particle) parsed.particle = fromLatex(particle);
  if (suffix) parsed.suffix = fromLatex(suffix);
  return parsed;
}

/** The particle runs to the last lower-case word, but never takes the final one. */
function fromWords(family: string[], given: string, suffix = ""): Name {
  const end = family.slice(0, -1).findLastIndex(isParticle) + 1;
  return name(family.slice(0, end).join(" "), family.slice(end).join(" "), given, suffix);
}

function parseName(text: string): Name {
  const parts = splitOutsideBraces(text, COMMA).filter(Boolean);
  if (/(?:^|,)\s*family\s*=/i.test(text)) {
    const part = (key: string) =>
      parts.find((pair) => pair.split("=")[0]?.trim().toLowerCase() === key)?.replace(/^[^=]*=/, "") ?? "";
    return name(part("prefix"), part("family"), part("given"), part("suffix"));
  }
  const [first = "", second = "", ...rest] = parts;
  const words = wordsOf(first);
  // People also write "King, Martin Luther, Jr." and "Martin Luther King, Jr.".
  if (rest.length === 1 && SUFFIX.test(rest[0] ?? "")) return fromWords(words, second, rest[0]);
  if (rest.length > 0) return fromWords(words, rest.join(" "), second);
  if (second && !SUFFIX.test(second)) return fromWords(words, second);
  const suffix = second || (words.length > 2 && SUFFIX.test(words.at(-1) ?? "") ? words.pop() : "");
  const particleAt = words.findIndex(isParticle);
  const familyAt = particleAt >= 0 ? particleAt : words.length - 1;
  return fromWords(words.slice(familyAt), words.slice(0, familyAt).join(" "), suffix);
}

/** The same people write many entries, and names are most of the work of a first search. */
const seen = new Map<string, Name>();
const MOST_REMEMBERED = 50_000;

function remembered(text: string): Name {
  let known = seen.get(text);
  if (!known) {
    if (seen.size >= MOST_REMEMBERED) seen.clear();
    known = parseName(text);
    seen.set(text, known);
  }
  return known;
}

export function parseNames(latex = ""): Names {
  const items = listItems(latex);
  const more = items.at(-1) === "others";
  return { names: (more ? items.slice(0, -1) : items).map(remembered), more };
}
