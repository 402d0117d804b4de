// What a file's extension says about it.
import { idOf } from "./name";

/** Of a "source" note, only the front matter in its comments is read. */
export type Syntax = "markdown" | "org" | "text" | "source";

const SYNTAX_OF: Record<string, Syntax> = { md: "markdown", markdown: "markdown", org: "org", txt: "text" };

export const NOTE_EXTENSIONS = Object.keys(SYNTAX_OF);

const LANGUAGES = { "#": "py rb sh jl r", "--": "lua sql hs", "//": "js ts go rs c", ";;": "el clj" };

/** What starts a comment, by the extension of a source file. */
export const COMMENT_MARKS = new Map(
  Object.entries(LANGUAGES).flatMap(([mark, all]) => all.split(" ").map((extension) => [extension, mark])),
);

/** Undefined for a file that Twill never reads: an attachment or an encrypted note. */
export function syntaxOf(path: string): Syntax | undefined {
  const dot = path.lastIndexOf(".");
  const extension = dot < 0 ? "" : path.slice(dot + 1).toLowerCase();
  if (Object.hasOwn(SYNTAX_OF, extension)) return SYNTAX_OF[extension];
  // Only its identifier tells a note from any other program.
  return COMMENT_MARKS.has(extension) && idOf(path.slice(path.lastIndexOf("/") + 1)) ? "source" : undefined;
}

/** Encrypted notes count. */
export const isNote = (path: string): boolean => syntaxOf(path.replace(/\.(?:gpg|age)$/i, "")) !== undefined;

export const isImage = (path: string): boolean => /\.(?:avif|bmp|gif|jpe?g|png|svg|webp)$/i.test(path);
