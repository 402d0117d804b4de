// CSL-JSON, cut into items before it is parsed: each keeps its place, and a damaged one costs no other.
import { locator } from "../../../core/text/position";
import type { Steps } from "../steps";
import { fromCsl } from "./csl-item";
import { MAX_DEPTH, quoted, type Source, TOO_DEEP } from "./source";

/** A bare list, Pandoc's and Zotero's wrappers around one, or a single item; after any comment or fence. */
const START = /^(?:(?:\/\/|#|```).*\r?\n){0,50}\s*(?:\[|\{\s*"(?:items|references)"\s*:\s*\[|(?=\{))/;
const MARK = /[{}"]/g;
const STRING_END = /\\.|["\n]/g;

/** The offset past the object at `start`, or why it has none before `limit`. */
function objectEnd(text: string, start: number, limit: number): number | string {
  let depth = 0;
  MARK.lastIndex = start;
  for (let mark = MARK.exec(text); mark && mark.index < limit; mark = MARK.exec(text)) {
    if (mark[0] === "{" && ++depth > MAX_DEPTH) return TOO_DEEP;
    if (mark[0] === "}" && --depth === 0) return MARK.lastIndex;
    if (mark[0] !== '"') continue;
    STRING_END.lastIndex = MARK.lastIndex;
    let end = STRING_END.exec(text);
    while (end && end[0].length > 1) end = STRING_END.exec(text);
    if (end?.[0] !== '"') return "a quote is never closed";
    MARK.lastIndex = STRING_END.lastIndex;
  }
  return "a brace is never closed";
}

function parse(json: string): Record<string, unknown> | string {
  try {
    return JSON.parse(json);
  } catch {
    return "it is not valid JSON";
  }
}

export function* scanCslJson(text: string, source: Source): Steps {
  const opening = START.exec(text);
  if (!opening) return text.trim() ? source.report(1, "the file is not a list of CSL-JSON items") : undefined;
  const locate = locator(text);
  let start = text.indexOf("{", opening[0].length);
  // After damage, the next item is the next brace that is indented as the first was.
  const sibling = `\n${/\n([ \t]*)$/.exec(text.slice(0, start).slice(-100))?.[1] ?? ""}{`;
  let siblingAt = 0;
  // An unclosed brace is found out only far ahead. Once that has cost too much, an item ends by the next.
  let lookahead = 4 * text.length;
  while (start >= 0) {
    yield;
    const { line, col } = locate(start);
    if (siblingAt <= start) siblingAt = text.indexOf(sibling, start) + 1 || text.length;
    const end = objectEnd(text, start, lookahead > 0 ? text.length : siblingAt);
    const json = typeof end === "number" ? text.slice(start, end) : "";
    const item = typeof end === "number" ? parse(json) : end;
    if (typeof item === "string") {
      // A file on one line has no indentation to go by.
      const next = siblingAt === text.length && json ? start + json.length : siblingAt;
      const id = /"id"\s*:\s*"([^"\n]+)"/.exec(text.slice(start, next))?.[1];
      source.report(line, `${id ? `entry ${quoted(id)}` : "an entry"} is skipped: ${item}`);
      lookahead -= json.length || text.length - start;
      start = text.indexOf("{", next);
      continue;
    }
    const entry = fromCsl(item);
    if (entry.key) source.blocks.push({ ...entry, line, col, text: json, classic: false });
    else source.report(line, 'an entry is skipped: it has no "id"');
    start = text.indexOf("{", start + json.length);
  }
}
