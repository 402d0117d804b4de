// What a reader makes of one file, before anything is looked up in other entries or files.
import type { Fields } from "./fields";

export interface Block {
  /** In lower case; "string" and "preamble" hold their one value as a field. */
  type: string;
  key: string;
  fields: Fields;
  line: number;
  col: number;
  /** Exactly as it is in the file. */
  text: string;
  /** Whether classic BibTeX, which knows no comments inside an entry, can read `text`. */
  classic: boolean;
}

export interface Problem {
  file: string;
  line: number;
  message: string;
}

export const MAX_DEPTH = 200;
export const TOO_DEEP = `braces are nested over ${MAX_DEPTH} deep`;

const MAX_PROBLEMS = 1000;

export class Source {
  readonly blocks: Block[] = [];
  readonly problems: Problem[] = [];

  constructor(readonly file: string) {}

  report(line: number, message: string): void {
    const { file, problems } = this;
    if (problems.length < MAX_PROBLEMS) problems.push({ file, line, message });
    else if (problems.length === MAX_PROBLEMS) {
      problems.push({ file, line, message: `over ${MAX_PROBLEMS} problems; the rest are not listed` });
    }
  }
}

/** Text of the user's, short enough for a message. */
export const quoted = (text: string): string => `"${text.length > 60 ? `${text.slice(0, 59)}…` : text}"`;
