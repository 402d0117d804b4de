// Gives a title to a note whose text has no place for one yet.
import { type Edit, lineBreakOf } from "./edit";
import type { FrontMatter } from "./front-matter";
import { keywordLine } from "./front-matter/keywords";
import { headingText, TEXT_RULE } from "./new-note";
import { textStart } from "./position";
import type { Syntax } from "./syntax";

/** Lines that work only at the very top of a file. */
export const PINNED: Partial<Record<Syntax, RegExp>> = {
  source: /^\ufeff?(?:#!.*\r?\n?)?(?:.*(?:coding[:=]|-\*-).*\r?\n)?/,
  org: /^\ufeff?(?:# .*-\*-.*\r?\n)?(?::PROPERTIES:(?:\r?\n:.*)*?\r?\n:END:.*\r?\n?)?/i,
};

export function addTitle(
  text: string,
  syntax: Syntax,
  front: FrontMatter | undefined,
  title: string,
): Edit[] {
  if (syntax === "source") return [];
  if (syntax === "text" && front) return front.set("title", title);
  const at = (syntax === "org" ? PINNED.org?.exec(text)?.[0].length : front?.block.end) ?? textStart(text);
  const line = syntax === "markdown" ? `# ${headingText(title)}` : keywordLine(syntax, "title", title);
  const opening = at > textStart(text) && !/[\r\n]/.test(text[at - 1] ?? "") ? "\n" : "";
  const gap = /^(?:[\r\n]|#\+|$)/.test(text.slice(at, at + 2)) ? "" : "\n";
  const lines = `${opening}${line}\n${syntax === "text" ? `${TEXT_RULE}\n` : ""}${gap}`;
  return [{ start: at, end: at, text: lines.replaceAll("\n", lineBreakOf(text)) }];
}
