// The language of the note picker: terms that must all hold, in any order, whatever the case or accents.
import { slugSignature, slugTag, slugTitle } from "./slug";
import { fold } from "./words";

export interface Term {
  field: "tag" | "title" | "signature" | "path";
  /** Folded. */
  text: string;
  /** The same as it would stand in a name, so that "what's" finds "whats". */
  slug: string;
  negated: boolean;
}

/** What terms are matched against, all folded. */
export interface Searchable {
  path: string;
  title: string;
  signature: string;
  tags: readonly string[];
  /** The title as the text spells it, and the aliases, a line each. */
  spelled?: string;
}

const FIELDS: [mark: RegExp, field: Term["field"], slug: (text: string) => string][] = [
  [/^(?:__?|#)/, "tag", slugTag],
  [/^--/, "title", slugTitle],
  [/^==/, "signature", slugSignature],
  [/^/, "path", slugTitle],
];

export function parseTerm(word: string): Term | undefined {
  const negated = word.startsWith("!");
  const rest = negated ? word.slice(1) : word;
  for (const [mark, field, slug] of FIELDS) {
    if (!mark.test(rest)) continue;
    const text = rest.replace(mark, "");
    // A term that is only begun narrows nothing.
    return text ? { field, text: fold(text), slug: fold(slug(text) || text), negated } : undefined;
  }
  return undefined;
}

export const parseQuery = (query: string): Term[] =>
  query.split(/\s+/).flatMap((word) => parseTerm(word) ?? []);

/**
 * A tag or signature that some note has is matched whole, so that `_rust` leaves out "rustic" but finds "rust/async".
 * Any other is still being typed, and matches as a beginning.
 */
export function matcher(terms: Term[], all: Searchable[]): (note: Searchable) => boolean {
  const tests = terms.map(({ field, text, slug, negated }) => {
    let holds: (note: Searchable) => boolean;
    if (field === "path" || field === "title") {
      holds = (note) =>
        note[field].includes(text) ||
        (slug !== text && note[field].includes(slug)) ||
        (note.spelled ? note.spelled.includes(text) : false);
    } else {
      const having = (fits: (value: string) => boolean) => (note: Searchable) =>
        field === "tag" ? note.tags.some(fits) : fits(note.signature);
      const parent = `${text}/`;
      const whole = having((value) => value === text || value === slug || value.startsWith(parent));
      holds = all.some(whole) ? whole : having((value) => value.startsWith(text) || value.startsWith(slug));
    }
    return negated ? (note: Searchable) => !holds(note) : holds;
  });
  return (note) => tests.every((holds) => holds(note));
}
