// Org's `#+key: value` and plain text's `key: value`. A value runs to the end of its line.
import { textOf } from "../edit";
import { oneLine } from "../words";
import type { Block } from "./block";
import type { Field, Fields, Value } from "./fields";
import { editInlineList, wordItems } from "./list";

export type KeywordFormat = "org" | "text";

const keyIn = (format: KeywordFormat, key: string): string =>
  format === "org" ? `#+${key === "tags" ? "filetags" : key}` : key;

function written(format: KeywordFormat, value: Value): string {
  if (typeof value === "string") return oneLine(value);
  if (format === "text") return value.join("  ");
  return value.length > 0 ? `:${value.join(":")}:` : "";
}

/** Aligned as Denote aligns it. */
export const keywordLine = (format: KeywordFormat, key: string, value: Value): string =>
  `${keyIn(format, key)}: `.padEnd(format === "org" ? 14 : 12) + written(format, value);

export function keywordFields(text: string, { inner, prefix = "" }: Block, format: KeywordFormat): Fields {
  // No comment mark has a meaning in a pattern.
  const pattern = new RegExp(String.raw`^${prefix}((?:#\+)?[\w-]+)([ \t]*:[ \t]*)(.*)(?:\r\n|\n|\r)?`, "gm");
  const lines = [...textOf(text, inner).matchAll(pattern)];

  function field({ 0: line, 1: key = "", 2: colon = "", 3: rest = "", index }: RegExpExecArray): Field {
    const start = inner.start + index + prefix.length + key.length + colon.length;
    const span = { start, end: start + rest.trimEnd().length };
    const items = wordItems(text, span, /[^\s:,]+/g);
    return {
      lines: { start: inner.start + index, end: inner.start + index + line.length },
      text: rest.trimEnd(),
      list: items.map(({ value }) => value),
      set(value) {
        if (typeof value !== "string" && value.length > 0 && items.length > 0) {
          return [editInlineList(text, items, value, oneLine, format === "org" ? ":" : "  ")];
        }
        return [{ ...span, text: (colon.endsWith(":") && rest === "" ? " " : "") + written(format, value) }];
      },
    };
  }

  return {
    get(name) {
      const line = lines.find((match) => match[1]?.toLowerCase() === keyIn(format, name));
      return line && field(line);
    },
    line: (key, value) => prefix + keywordLine(format, key, value),
    end: inner.end,
  };
}
