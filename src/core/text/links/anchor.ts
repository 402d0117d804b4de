// Finds the place in a note that a link's anchor names.
import { textOf } from "../edit";
import { offsetAt } from "../position";
import type { Syntax } from "../syntax";
import { fold } from "../words";
import { scan } from "./scan";

/** The anchor that GitHub gives a heading. */
export const headingSlug = (heading: string): string =>
  heading
    .replace(/\]\([^()]*\)/g, "")
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

const loose = (text: string): string => fold(text).replace(/[^\p{L}\p{N}]/gu, "");

/** An offset, or undefined if the note has no such heading, identifier, block or line. */
export function findAnchor(text: string, syntax: Syntax, anchor: string): number | undefined {
  const seen = new Map<string, number>();
  const headings = scan(text, syntax).headings.map(({ start, text: span }) => {
    const title = textOf(text, span);
    const slug = headingSlug(title);
    const repeats = seen.get(slug) ?? 0;
    seen.set(slug, repeats + 1);
    return { start, title, slug: repeats ? `${slug}-${repeats}` : slug };
  });
  // Org marks a headline with * and an identifier with #; Obsidian joins nested headings with #.
  const name = anchor.replace(/^\*|^.*#(?=.)/, "").trim();
  const heading =
    headings.find(({ title, slug }) => title === anchor || title === name || slug === name.toLowerCase()) ??
    headings.find(({ title }) => loose(name) !== "" && loose(title) === loose(name));
  if (heading) return heading.start;

  const literal = name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const owned = new RegExp(`:CUSTOM_ID:[ \\t]+${literal}[ \\t]*$|\\{#${literal}\\}`, "im").exec(text);
  if (owned) return headings.findLast(({ start }) => start <= owned.index)?.start ?? owned.index;
  const block = name.startsWith("^") ? `|${literal}[ \\t]*$` : "";
  const marked = new RegExp(
    `<<${literal}>>|#\\+name:[ \\t]+${literal}$|\\b(?:id|name)="${literal}"${block}`,
    "im",
  ).exec(text);
  const line = /^L?(\d+)(?:-L?\d+)?$/.exec(name)?.[1];
  return marked?.index ?? (line ? offsetAt(text, { line: Number(line), col: 1 }) : undefined);
}
