// Finds where front matter is, without parsing it.
import type { Span } from "../edit";
import type { Syntax } from "../syntax";

export interface Block extends Span {
  format: "yaml" | "toml" | "org" | "text";
  /** What stands between the fences. */
  inner: Span;
}

const OPENING_FENCE = /^\ufeff?(---|\+\+\+)[ \t]*(?:\r\n|\n|\r)/;
const ORG_HEADLINE = /^\*+ |^[ \t]*#\+begin_/im;
const TEXT_FIELD = /[\w-]+[ \t]*:.*(?:\r\n|\n|\r|$)/y;
const TEXT_RULE = /-{3,}[ \t]*(?:\r\n|\n|\r|$)/y;

function fenced(text: string): Block | undefined {
  const opening = OPENING_FENCE.exec(text);
  if (!opening) return undefined;
  const format = opening[1] === "---" ? "yaml" : "toml";
  const fence = format === "yaml" ? /^(?:---|\.\.\.)[ \t]*(?:\r\n|$\n?)/gm : /^\+\+\+[ \t]*(?:\r\n|$\n?)/gm;
  fence.lastIndex = opening[0].length;
  const closing = fence.exec(text);
  if (!closing) return undefined;
  const inner = { start: opening[0].length, end: closing.index };
  // Two rules with prose between them are not front matter.
  const first = /^[ \t]*[^\s#].*/m.exec(text.slice(inner.start, inner.end))?.[0];
  if (first !== undefined && !(format === "yaml" ? /:(?:\s|$)|^\s*[\w-]+:/ : /=|^\s*\[/).test(first))
    return undefined;
  return { format, start: 0, end: fence.lastIndex, inner };
}

/** Denote's plain-text form: lines of `key: value`, then a rule. */
function textFields(text: string, start: number): Block | undefined {
  let end = start;
  for (TEXT_FIELD.lastIndex = start; TEXT_FIELD.test(text); ) end = TEXT_FIELD.lastIndex;
  if (!/^(?:title|identifier|tags)[ \t]*:/im.test(text.slice(start, end))) return undefined;
  TEXT_RULE.lastIndex = end;
  const ruled = TEXT_RULE.test(text);
  return { format: "text", start: 0, end: ruled ? TEXT_RULE.lastIndex : end, inner: { start, end } };
}

/** Org keywords may stand anywhere above the first headline. */
function orgKeywords(text: string, start: number): Block | undefined {
  const head = text.slice(start, start + (ORG_HEADLINE.exec(text.slice(start))?.index ?? text.length));
  let end = start;
  for (const line of head.matchAll(/^#\+[\w-]+:.*(?:\r\n|\n|\r)?/gm))
    end = start + line.index + line[0].length;
  return end > start ? { format: "org", start: 0, end, inner: { start, end } } : undefined;
}

export function findBlock(text: string, syntax: Syntax): Block | undefined {
  const start = text.startsWith("\ufeff") ? 1 : 0;
  if (syntax === "org") return orgKeywords(text, start);
  return fenced(text) ?? (syntax === "text" ? textFields(text, start) : undefined);
}
