// HTML as CommonMark recognises it: it hides Markdown, and its src and href are links of their own.
import type { Link } from "./link";
import { matchEnd } from "./link";

const VALUE = String.raw`(?:[^\s"'=<>\x60]+|'[^']*'|"[^"]*")`;
// The count is capped so that tags inside values cannot make the scan quadratic.
const ATTRIBUTES = String.raw`(?:\s+[A-Za-z_:][\w.:-]*(?:\s*=\s*${VALUE})?){0,64}`;
const TAG_SOURCE = String.raw`<[A-Za-z][A-Za-z\d-]*${ATTRIBUTES}\s*/?>|</[A-Za-z][A-Za-z\d-]*\s*>`;
export const TAG = new RegExp(TAG_SOURCE, "y");
const ATTRIBUTE = new RegExp(String.raw`(?<=\s)([A-Za-z_:][\w.:-]*)(?:\s*=\s*(${VALUE}))?`, "g");

const BLOCK_NAMES =
  "address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|" +
  "dl|dt|fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|legend|li|" +
  "link|main|menu|menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|td|" +
  "tfoot|th|thead|title|tr|track|ul";

/** A block ends on the line that holds `until`, or else before a blank line. */
export interface HtmlBlock {
  until?: RegExp;
}

const BLOCKS: [start: RegExp, block: HtmlBlock][] = [
  [/^<(?:pre|script|style|textarea)(?:[ \t>]|$)/i, { until: /<\/(?:pre|script|style|textarea)>/i }],
  [/^<!--/, { until: /-->/ }],
  [/^<\?/, { until: /\?>/ }],
  [/^<![A-Za-z]/, { until: />/ }],
  [/^<!\[CDATA\[/, { until: /\]\]>/ }],
  [new RegExp(String.raw`^</?(?:${BLOCK_NAMES})(?:[ \t>]|/>|$)`, "i"), {}],
];

export function htmlBlockStart(line: string, inParagraph: boolean): HtmlBlock | undefined {
  const block = BLOCKS.find(([start]) => start.test(line))?.[1];
  return block ?? (!inParagraph && matchEnd(TAG, line, 0) === line.trimEnd().length ? {} : undefined);
}

/** The links in one tag, which stands at `offset` in the note. */
export function tagLinks(tag: string, offset: number): Link[] {
  if (!/src|href/i.test(tag)) return [];
  return [...tag.matchAll(ATTRIBUTE)].flatMap(({ 0: whole, 1: name = "", 2: value, index }) => {
    if (!value || !/^(?:src|href)$/i.test(name)) return [];
    const quote = Number(/^["']/.test(value));
    const end = offset + index + whole.length;
    const target = { start: end - value.length + quote, end: end - quote };
    return [
      { form: "html" as const, start: offset + index, end, target, embed: name.toLowerCase() === "src" },
    ];
  });
}

export function blockLinks(html: string, offset: number): Link[] {
  const tags = html.matchAll(new RegExp(TAG_SOURCE, "g"));
  return [...tags].flatMap(({ 0: tag, index }) => tagLinks(tag, offset + index));
}
