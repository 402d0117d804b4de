// An entry in words: for a picker's row, a note's title and a full reference.
import type { Entry } from "./entry";
import { doiOf } from "./links";
import type { Name } from "./text/names";

export type TitleFormat = "title" | "author-year" | "author-year-title" | "full" | "key";

export interface NameStyle {
  /** How many are named before "et al.". */
  authors: number;
  conjunction: string;
}

function joined(names: string[], more: boolean, conjunction: string): string {
  if (more) return `${names.join(", ")} et al.`.trim();
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(` ${conjunction} `);
}

export function shortNames(entry: Entry, { authors, conjunction }: NameStyle): string {
  const { names, more } = entry.creators;
  const families = names.slice(0, authors).map((name) => name.family);
  return joined(families, more || names.length > authors, conjunction);
}

function withInitials({ family, given, suffix }: Name): string {
  const initials = given.replace(/(\p{Lu})[\p{Ll}\p{M}]+/gu, "$1.");
  return [family, initials, suffix].filter(Boolean).join(", ");
}

const sentence = (text: string) => (text && !/[.?!]$/.test(text) ? `${text}.` : text);

export const fullTitle = (entry: Entry): string =>
  [entry.title, entry.field("subtitle")].filter(Boolean).join(": ");

/** Close to APA style: "Knuth, D. E. (1984). Literate programming. The Computer Journal, 27(2), 97–111." */
export function fullReference(entry: Entry, conjunction = "and"): string {
  const { names, more } = entry.creators;
  const who = joined(names.slice(0, 20).map(withInitials), more || names.length > 20, conjunction);
  const [volume, number] = [entry.field("volume"), entry.field("number")];
  const within = entry.field("journal") || (entry.field("title") && entry.field("booktitle"));
  const where = within
    ? [within, volume && number ? `${volume}(${number})` : volume, entry.field("pages")]
    : [];
  const issuer = entry.field("journal") ? "" : entry.field("publisher") || entry.field("institution");
  const parts = [[who, entry.year && `(${entry.year})`].join(" ").trim(), fullTitle(entry)];
  return [...parts, where.filter(Boolean).join(", "), issuer].filter(Boolean).map(sentence).join(" ");
}

export function noteTitle(entry: Entry, format: TitleFormat, style: NameStyle): string {
  const authorYear = `${shortNames(entry, style)} ${entry.year && `(${entry.year})`}`.trim();
  const titles = {
    title: entry.title,
    "author-year": authorYear,
    "author-year-title": `${authorYear} ${entry.title}`.trim(),
    full: fullReference(entry, style.conjunction).replace(/\.$/, ""),
    key: entry.key,
  };
  return titles[format] || entry.key;
}

/** The macros of a citar-denote template: `%^{title}` or any other field, and four of its own. */
export function macroValue(entry: Entry, name: string, style: NameStyle, file = ""): string {
  const doi = doiOf(entry);
  const special = new Map([
    ["author-or-editor", shortNames(entry, style)],
    ["doi-url", doi ? `doi:${doi}` : entry.field("url")],
    ["file", file],
    ["citation", fullReference(entry, style.conjunction)],
    ["year", entry.year],
    ["=key=", entry.key],
    ["=type=", entry.type],
  ]);
  return special.get(name.toLowerCase()) ?? entry.field(name.toLowerCase());
}
