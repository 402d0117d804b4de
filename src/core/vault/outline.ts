// A file's references and headings, without the rest of its text.
import { textOf } from "../text/edit";
import type { LinkForm, Scan } from "../text/links/link";
import { isBoard, referencesIn } from "../text/links/references";
import { scan } from "../text/links/scan";
import { type Target, targetOf, writtenOf } from "../text/links/target";
import { locator } from "../text/position";
import { syntaxOf } from "../text/syntax";
import { oneLine } from "../text/words";

/** `line` and the byte column `col` start at 1; `character` counts UTF-16 units from 0. */
export interface OutlineLink {
  form: LinkForm;
  /** With `form`, it gives `target` again, by `writtenTarget`. */
  written: string;
  target: Target;
  line: number;
  col: number;
  character: number;
  /** The link's line; of a very long one, the part around the link. */
  text: string;
}

export interface Outline {
  /** Those that lead to other files. A reference counts once, at its definition. */
  links: OutlineLink[];
  headings: { title: string; line: number }[];
}

/** How much of a line is kept on each side of a link's start. */
export const CONTEXT = 1000;

/** For any file that `holdsReferences`. Pass a note's `scan` if you have it. */
export function outlineOf(path: string, text: string, given?: Scan): Outline {
  const scanned =
    given ?? (isBoard(path) ? { links: [], headings: [] } : scan(text, syntaxOf(path) ?? "markdown"));
  const [locateLink, locateHeading] = [locator(text), locator(text)];
  const links: OutlineLink[] = [];
  for (const link of referencesIn(path, text, scanned)) {
    const { form, start } = link;
    const target = form === "reference" ? undefined : targetOf(text, link);
    if (!target || target.kind === "here" || target.kind === "url") continue;
    const { line, col, lineStart, lineEnd } = locateLink(start);
    const shown = text.slice(Math.max(lineStart, start - CONTEXT), Math.min(lineEnd, start + CONTEXT));
    links.push({
      form,
      written: writtenOf(text, link),
      target,
      line,
      col,
      character: start - lineStart,
      text: shown,
    });
  }
  const headings = scanned.headings.map((heading) => ({
    title: oneLine(textOf(text, heading.text)),
    line: locateHeading(heading.start).line,
  }));
  return { links, headings };
}

/** What a target says when it stands alone. */
export function writtenTarget(form: LinkForm, written: string): Target {
  const span = { start: 0, end: written.length };
  return targetOf(written, { form, ...span, target: span });
}
