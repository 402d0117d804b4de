// What follows a list item when its line is broken.
import { codeMarks, linesOf } from "../../core/text/blocks/code";
import type { Syntax } from "../../core/text/syntax";

export interface Continuation {
  /** The start of the new line. For an empty item, what its own line becomes. */
  prefix: string;
  empty: boolean;
}

/** Quote marks, the indent, the marker, the gap after it, and a checkbox. */
const ITEM = /^((?:[ \t]*>)+ ?)?([ \t]*)([-+*]|\d{1,9}[.)])([ \t]+)(\[[^[\]]\](?:[ \t]+|$))?/u;
const RULE = /^[\s>]*([-*])(?:[ \t]*\1){2,}[ \t]*$/;

/** A block that is still being typed has no end yet, so this looks only above. */
function endsInCode(above: string, syntax: Syntax): boolean {
  const marks = codeMarks(syntax);
  let open: string | undefined;
  for (const { text } of linesOf(above)) {
    if (open === undefined) open = marks.opens.exec(text)?.[1];
    else if (marks.closes(text, open)) open = undefined;
  }
  return open !== undefined;
}

/** A list that repeats one number, and leaves the counting to its renderer, goes on doing so. */
function nextMarker(marker: string, lead: string, above: string): string {
  const digits = marker.slice(0, -1);
  if (
    digits === "" ||
    above
      .split("\n")
      .at(-2)
      ?.startsWith(lead + marker)
  )
    return marker;
  return String(Number(digits) + 1).padStart(digits.length, "0") + marker.slice(-1);
}

export function continuation(
  syntax: Syntax,
  { before, after, above }: { before: string; after: string; above: string },
): Continuation | undefined {
  const line = before + after;
  const [head, quote = "", indent = "", marker = "", gap = "", box] = ITEM.exec(line) ?? [];
  if (head === undefined || before.length < head.trimEnd().length || RULE.test(line)) return undefined;
  const isHeadline = syntax === "org" && line.startsWith("*");
  if (isHeadline || endsInCode(above, syntax)) return undefined;
  if (head === line) return { prefix: quote, empty: true };
  const lead = quote + indent;
  return { prefix: lead + nextMarker(marker, lead, above) + gap + (box ? "[ ] " : ""), empty: false };
}
