// A few words on each side of a place in a line, for a narrow list.
import { textOf } from "./edit";
import { scan } from "./links/scan";
import { type Target, targetOf } from "./links/target";
import type { Syntax } from "./syntax";

const [BEFORE, AFTER] = [24, 60];

/** With each link as its text alone, as a reader would see it. One without text is its target's title, or target. */
export function asRead(
  line: string,
  syntax: Syntax,
  titleOf?: (target: Target) => string | undefined,
): string {
  let [read, at] = ["", 0];
  for (const link of scan(line, syntax).links) {
    if (link.start < at) continue;
    const own = link.text && textOf(line, link.text);
    read +=
      line.slice(at, link.start) + (own || titleOf?.(targetOf(line, link)) || textOf(line, link.target));
    at = link.end;
  }
  return read + line.slice(at);
}

/** Only doubled marks, since a single `*` or `=` is as often itself. */
export const withoutEmphasis = (line: string): string =>
  line.replace(/(\*\*|==|~~)(?=\S)(.{0,200}?\S)\1/g, "$2");

/** Cut between words where there are any, and never inside a character. */
export function excerpt(before: string, after: string): { before: string; after: string } {
  const [head, tail] = [[...before.trimStart()], [...after.trimEnd()]];
  return {
    before:
      head.length > BEFORE
        ? `…${head
            .slice(-BEFORE)
            .join("")
            .replace(/^\S{0,12}\s/, "")}`
        : head.join(""),
    after:
      tail.length > AFTER
        ? `${tail
            .slice(0, AFTER)
            .join("")
            .replace(/\s\S{0,12}$/, "")}…`
        : tail.join(""),
  };
}
