// The text of a block, once its lines are known.
import type { Span } from "../edit";
import { type Definition, definitionAt } from "./markdown-syntax";

/** A paragraph or heading. The marks of block quotes in it are blanked, so offsets still hold. */
export interface Run {
  start: number;
  text: string;
}

export function joinLines(text: string, lines: Span[]): Run | undefined {
  const [first, last] = [lines[0], lines.at(-1)];
  if (!first || !last) return undefined;
  const whole = text.slice(first.start, last.end);
  if (first === last || !whole.includes(">")) return { start: first.start, text: whole };
  const gapBefore = (line: Span, index: number) =>
    text.slice(lines[index - 1]?.end ?? line.start, line.start);
  const blanked = lines.map(
    (line, i) => gapBefore(line, i).replaceAll(">", " ") + text.slice(line.start, line.end),
  );
  return { start: first.start, text: blanked.join("") };
}

/** Appends the definitions that a run starts with, and returns the rest of it. */
export function takeDefinitions({ start, text }: Run, definitions: Definition[]): Run {
  let at = 0;
  for (let found = definitionAt(text, at); found; found = definitionAt(text, at)) {
    const target = { start: start + found.target.start, end: start + found.target.end };
    definitions.push({ ...found, start: start + found.start, end: start + found.end, target });
    at = found.next;
  }
  return { start: start + at, text: text.slice(at) };
}

/** The same for HTML, where they stand on lines of their own. Returns what is left between them. */
export function takeLineDefinitions({ start, text }: Run, definitions: Definition[]): Run[] {
  const rest: Run[] = [];
  let from = 0;
  for (const { 0: line, index } of text.includes("]:") ? text.matchAll(/^ {0,3}\[.*/gm) : []) {
    if (takeDefinitions({ start: start + index, text: line }, definitions).text !== "") continue;
    rest.push({ start: start + from, text: text.slice(from, index) });
    from = index + line.length;
  }
  return [...rest, { start: start + from, text: text.slice(from) }];
}
