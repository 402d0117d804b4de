// How text becomes a part of a file name. The rules are Denote's; Twill also drops \ < > and controls.
import { byCodePoint, fold } from "./words";

const PUNCTUATION = /[[\]{}!@#$%^&*()+'"?,.|;:~`‘’“”/\\<>\p{Cc}\p{Cs}]/gu;

export interface SlugStyle {
  /** The parts that are not put in lower case. */
  keep_case: ("title" | "tags" | "signature")[];
  ascii: boolean;
  /** True unless it is given. */
  sort_tags?: boolean;
}

/** Latin letters lose their accents; any other character beyond ASCII separates words. */
const toAscii = (text: string): string =>
  text.replace(/[^\0-\x7f]/gu, (letter) => {
    const plain = fold(letter).replace(PUNCTUATION, "");
    if (/[^ -~]/.test(plain)) return " ";
    return letter === letter.toLowerCase() ? plain : plain.toUpperCase();
  });

const joinWords = (text: string, breaks: RegExp, joiner: string): string =>
  text.split(breaks).filter(Boolean).join(joiner).normalize("NFC");

export function slugger({ keep_case, ascii, sort_tags = true }: SlugStyle) {
  function clean(text: string, part: SlugStyle["keep_case"][number]): string {
    // Tabs and line breaks separate words, as spaces do.
    const words = text.replace(/[\t-\r]/g, " ").replace(PUNCTUATION, "");
    const spelled = ascii ? toAscii(words) : words;
    return keep_case.includes(part) ? spelled : spelled.toLowerCase();
  }
  const slugTag = (tag: string) => joinWords(clean(tag, "tags"), /[ _=-]/, "");
  return {
    slugTag,
    /** As a note's text may have it: with the slashes that a name cannot hold. */
    slugNestedTag: (tag: string) => tag.split("/").map(slugTag).filter(Boolean).join("/"),
    slugTitle: (title: string) => joinWords(clean(title, "title").replaceAll("=", ""), /[ _-]/, "-"),
    slugSignature: (signature: string) =>
      joinWords(clean(signature, "signature").replaceAll("-", ""), /[ _=]/, "="),
    /** Unique, and sorted if the style is. A tag among `existing` stays as it is, even if Twill would not spell it so. */
    slugTags(tags: string[], existing: string[] = []): string[] {
      const kept = new Set(existing.map((tag) => tag.normalize("NFC")));
      const slugs = tags.map((tag) => (kept.has(tag.normalize("NFC")) ? tag.normalize("NFC") : slugTag(tag)));
      const unique = [...new Set(slugs)].filter(Boolean);
      return sort_tags ? unique.sort(byCodePoint) : unique;
    },
  };
}

/** In Denote's own style, which is also how slugs are compared. */
export const { slugTitle, slugSignature, slugTag, slugTags } = slugger({ keep_case: [], ascii: false });

/** The tags in a line that the user typed. */
export const splitTags = (line: string): string[] => line.split(/[\s,]+/).filter(Boolean);

/** The best guess at a title when only its slug is known. */
export function unslug(slug: string): string {
  return slug.replaceAll("-", " ").replace(/^./u, (letter) => letter.toUpperCase());
}
