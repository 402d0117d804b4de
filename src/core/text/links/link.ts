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
  | "path";

/** The span is the whole link. */
export interface Link extends Span {
  form: LinkForm;
  /** As written, with any anchor, without angle brackets or quotes. */
  target: Span;
  text?: Span;
  embed?: boolean;
  /** Inside a quoted value of the front matter, where new text could break the quoting. */
  inFrontMatter?: boolean;
  /** Where a bar must be escaped, or it would end the cell. */
  inTable?: boolean;
}

export interface Heading extends Span {
  level: number;
  text: Span;
}

/** Both in the order of the text. */
export interface Scan {
  links: Link[];
  headings: Heading[];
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
