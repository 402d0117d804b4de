// What a file's extension says about it.

export type Syntax = "markdown" | "org" | "text";

const SYNTAX_OF: Record<string, Syntax> = { md: "markdown", markdown: "markdown", org: "org", txt: "text" };

export const NOTE_EXTENSIONS = Object.keys(SYNTAX_OF);

/** Undefined for a file that Twill never reads: an attachment or an encrypted note. */
export function syntaxOf(path: string): Syntax | undefined {
  const extension = path.slice(path.lastIndexOf(".") + 1).toLowerCase();
  return path.includes(".") && Object.hasOwn(SYNTAX_OF, extension) ? SYNTAX_OF[extension] : undefined;
}

/** Encrypted notes count. */
export const isNote = (path: string): boolean => syntaxOf(path.replace(/\.(?:gpg|age)$/i, "")) !== undefined;

export const isImage = (path: string): boolean => /\.(?:avif|bmp|gif|jpe?g|png|svg|webp)$/i.test(path);
