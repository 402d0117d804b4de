// What a file's extension says about it.
import { decryptedPath, idOf } from "./name";

/** Of a "source" note, only the front matter in its comments is read. */
export type Syntax = "markdown" | "org" | "text" | "source";

const SYNTAX_OF = new Map<string, Syntax>(
  Object.entries({ md: "markdown", markdown: "markdown", org: "org", txt: "text" } as const),
);

export const NOTE_EXTENSIONS = [...SYNTAX_OF.keys()];

const LANGUAGES = { "#": "py rb sh jl r", "--": "lua sql hs", "//": "js ts go rs c", ";;": "el clj" };

/** What starts a comment, by the extension of a source file. */
export const COMMENT_MARKS = new Map(
  Object.entries(LANGUAGES).flatMap(([mark, all]) => all.split(" ").map((extension) => [extension, mark])),
);

/** Undefined for a file that Twill never reads: an attachment or an encrypted note. */
export function syntaxOf(path: string): Syntax | undefined {
  if (path.endsWith(".md")) return "markdown";
  const dot = path.lastIndexOf(".");
  const extension = dot < 0 ? "" : path.slice(dot + 1).toLowerCase();
  const syntax = SYNTAX_OF.get(extension);
  if (syntax) return syntax;
  // Only its identifier tells a note from any other program.
  return COMMENT_MARKS.has(extension) && idOf(path.slice(path.lastIndexOf("/") + 1)) ? "source" : undefined;
}

/** Encrypted notes count. */
export const isNote = (path: string): boolean =>
  (syntaxOf(path) ?? syntaxOf(decryptedPath(path))) !== undefined;

export const isImage = (path: string): boolean => /\.(?:avif|bmp|gif|jpe?g|png|svg|webp)$/i.test(path);
