import type { Span } from "../edit";

/** The span is the name alone, without `#` or quotes. It is empty for a name that is written with escapes. */
export interface TextTag extends Span {
  /** As spelled; `/` nests. */
  name: string;
  /** The front matter's key. An inline tag has none. */
  key?: string;
  /** All of the `:a:b:` or `#two words#` that it stands in. */
  within?: Span;
}

/** How tags are written in a note's text: `#tag`, `:one:two:` and Bear's `#two words#`. */
export const TAG_FORMS = ["hash", "colon", "words"] as const;
export type TagForms = readonly (typeof TAG_FORMS)[number][];

export interface Identifier {
  id: string;
  /** The headline's, or 1 for the whole note. */
  line: number;
  /** The title of the Org headline that has it. */
  heading?: string;
}

export interface TaskLine {
  line: number;
  /** The whole line as written. */
  text: string;
  /** What stands between the brackets, or an Org headline's keyword. */
  mark: string;
  /** For an Org headline, whether its keyword is one that ends a task. */
  finished?: boolean;
  /** The line of `DEADLINE`, `SCHEDULED` and `CLOSED` below an Org headline. */
  planning?: string;
}

export interface Facts {
  /** As `titleOf` gives it. */
  title: string;
  /** The first line of text below the front matter and the title. */
  firstLine: string;
  aliases: string[];
  /** Every use, in the order of the text. */
  tags: TextTag[];
  ids: Identifier[];
  tasks: TaskLine[];
}

/** What stands outside the front matter. */
export type BodyFacts = Pick<Facts, "tags" | "tasks"> & Partial<Pick<Facts, "aliases" | "ids">>;
