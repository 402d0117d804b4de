// Questions about offsets that are asked in rising order, so that all of them cost one pass.
import { findBlocks } from "../blocks/find";
import type { Span } from "../edit";
import type { Syntax } from "../syntax";

/** The spans may overlap. */
export function coveredBy(spans: Span[]): (offset: number) => boolean {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  let [next, reach] = [0, 0];
  return (offset) => {
    for (let span = sorted[next]; span && span.start <= offset; span = sorted[++next]) {
      reach = Math.max(reach, span.end);
    }
    return offset < reach;
  };
}

export function lineCounter(text: string): (offset: number) => number {
  let [line, next] = [1, text.indexOf("\n")];
  return (offset) => {
    for (; next >= 0 && next < offset; next = text.indexOf("\n", next + 1)) line++;
    return line;
  };
}

/** What a dynamic block holds is a copy of other notes. */
export const generatedSpans = (text: string, syntax: Syntax): Span[] =>
  /BEGIN:/i.test(text) ? findBlocks(text, syntax).flatMap(({ content }) => content ?? []) : [];
