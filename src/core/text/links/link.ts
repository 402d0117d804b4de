import type { Span } from "../edit";

export type LinkForm =
  /** `[text](target)` and `![text](target)` */
  | "inline"
  /** `[label]: target` */
  | "definition"
  /** `[text][label]`, whose target stands in its definition */
  | "reference"
  /** `[[target|text]]` and `![[target]]` */
  | "wiki"
  /** `[[target][text]]` and `[[target]]` */
  | "org"
  /** `<scheme:target>`, and Org's bare `file:target` */
  | "bare"
  /** `src` and `href` */
  | "html"
  /** A path alone, with no escapes, as in `cover: pot.png` */
  | "path"
  /** A wiki link's name without its brackets, as in a base's `link("Kilns")` */
  | "name";

/** How the string around a link escapes. In all three, a line break stands for a space. */
export type Quoting = "single" | "double" | "folded";

/** The span is the whole link. */
export interface Link extends Span {
  form: LinkForm;
  /** As written, with any anchor, without angle brackets or quotes. */
  target: Span;
  text?: Span;
  embed?: boolean;
  inFrontMatter?: boolean;
  quoting?: Quoting;
  /** What would end the value that the link stands in. */
  barred?: RegExp;
  /** It counts only if it leads to a file, and so is never dead. */
  guessed?: boolean;
  /** An anchor, with its `#`, that is written apart from the target, as in a canvas. */
  subpath?: Span;
  /** Where a bar must be escaped, or it would end the cell. */
  inTable?: boolean;
}

export interface Heading extends Span {
  level: number;
  text: Span;
}

export const pathLink = (target: Span): Link => ({ form: "path", ...target, target });

/** All in the order of the text. */
export interface Scan {
  links: Link[];
  headings: Heading[];
  /** The files that Org's keywords name. */
  included?: Link[];
  /** The paragraphs and headings of Markdown and plain text. */
  prose?: { start: number; text: string }[];
}

/** Finds the next `needle`. Asked from rising offsets, it reads the text once in all. */
export function finder(text: string, needle: string): (from: number) => number {
  let [searchedFrom, found] = [Number.POSITIVE_INFINITY, -1];
  return (from) => {
    if (from < searchedFrom || (found >= 0 && from > found))
      [searchedFrom, found] = [from, text.indexOf(needle, from)];
    return found;
  };
}

/** The end of a match of a sticky pattern at `at`, or -1. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
