// Takes a note apart into what Denote's front matter says, and the rest.
import { applyEdits, textOf } from "./edit";
import { type FrontMatter, readFrontMatter } from "./front-matter";
import { leadingHeading, titleOf } from "./metadata";
import type { NoteType } from "./new-note";
import { textStart } from "./position";
import type { Syntax } from "./syntax";

export const DENOTE_KEYS = ["title", "date", "tags", "identifier", "signature"];

export function typeOf(syntax: Syntax, front: FrontMatter | undefined): NoteType {
  if (syntax !== "markdown") return syntax === "org" ? "org" : "text";
  return front ? (front.block.format === "toml" ? "markdown-toml" : "markdown-yaml") : "markdown";
}

/** `leftover` is the front matter's lines without `keys` and fences; `body` starts below the title. */
export function splitHead(fileName: string, text: string, syntax: Syntax, keys = DENOTE_KEYS) {
  const front = readFrontMatter(text, syntax);
  const inner = front?.block.inner ?? { start: 0, end: 0 };
  const removals = keys
    .flatMap((key) => front?.remove(key) ?? [])
    .map(({ start, end }) => ({ start: start - inner.start, end: end - inner.start, text: "" }));
  const leftover = applyEdits(textOf(text, inner), removals);
  // Org's keywords have no fences, and may stand among the text.
  if (syntax === "org") {
    const body = leftover + text.slice(Math.max(inner.end, textStart(text)));
    return { leftover: "", body: withoutLeadingBlanks(body) };
  }
  const heading = leadingHeading(text, syntax);
  const isTitle = heading?.title === titleOf(fileName, text);
  const rest = isTitle
    ? text.slice(heading.end).replace(/^.*(?:(?:\r\n|\n|\r) {0,3}=+[ \t]*$)?/m, "")
    : text.slice(front?.block.end ?? textStart(text));
  return { leftover: leftover.trim() ? leftover : "", body: withoutLeadingBlanks(rest) };
}

export const withoutLeadingBlanks = (text: string): string => text.replace(/^\s*[\r\n]/, "");
