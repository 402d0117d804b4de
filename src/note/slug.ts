// How text becomes a part of a file name. The rules are Denote's; Twill also drops \ < > and controls.
import { byCodePoint } from "./words";

const PUNCTUATION = /[[\]{}!@#$%^&*()+'"?,.|;:~`‘’“”/\\<>\p{Cc}\p{Cs}]/gu;

/** Tabs and line breaks separate words, as spaces do. */
const clean = (text: string): string =>
  text
    .replace(/[\t-\r]/g, " ")
    .replace(PUNCTUATION, "")
    .toLowerCase();

const joinWords = (text: string, breaks: RegExp, joiner: string): string =>
  text.split(breaks).filter(Boolean).join(joiner).normalize("NFC");

export const slugTitle = (title: string): string => joinWords(clean(title).replaceAll("=", ""), /[ _-]/, "-");

export const slugSignature = (signature: string): string =>
  joinWords(clean(signature).replaceAll("-", ""), /[ _=]/, "=");

export const slugTag = (tag: string): string => joinWords(clean(tag), /[ _=-]/, "");

/** Sorted and unique. A tag among `existing` stays as it is, even if Twill would not spell it so. */
export function slugTags(tags: string[], existing: string[] = []): string[] {
  const kept = new Set(existing.map((tag) => tag.normalize("NFC")));
  const slugs = tags.map((tag) => (kept.has(tag.normalize("NFC")) ? tag.normalize("NFC") : slugTag(tag)));
  return [...new Set(slugs)].filter(Boolean).sort(byCodePoint);
}

/** The tags in a line that the user typed. */
export const splitTags = (line: string): string[] => line.split(/[\s,]+/).filter(Boolean);

/** The best guess at a title when only its slug is known. */
export function unslug(slug: string): string {
  return slug.replaceAll("-", " ").replace(/^./u, (letter) => letter.toUpperCase());
}
