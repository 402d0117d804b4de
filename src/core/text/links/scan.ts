import { type Span, textOf } from "../edit";
import { type Block, findBlock } from "../front-matter/block";
import { textStart } from "../position";
import type { Syntax } from "../syntax";
import type { Link, Scan } from "./link";
import { type Run, readBlocks } from "./markdown-blocks";
import { readInline } from "./markdown-inline";
import { scanOrg } from "./org";
import { linksInScalar } from "./quoting";
import { propertiesIn } from "./scalars";

/** The links of a text that has no blocks, line by line. */
export function inlineLinks(text: string): Link[] {
  const links: Link[] = [];
  if (!/[[<]/.test(text)) return links;
  for (const { 0: line, index } of text.matchAll(/.+/g))
    readInline({ start: index, text: line }, new Map(), links);
  return links;
}

/** Obsidian keeps links in properties, such as `related: "[[note]]"`. */
function frontMatterLinks(text: string, { inner, format }: Block): Link[] {
  if (!/\[\[|\]\(|</.test(textOf(text, inner))) return [];
  return propertiesIn(text, inner, format)
    .flatMap((property) => linksInScalar(text, property, inlineLinks))
    .map((link) => ({ ...link, inFrontMatter: true }));
}

const TABLE_RULE = /^(?=[^|\r\n]*\|)[ \t|:]*-[-|: \t]*$/m;

/** Nothing spans two cells. A bar without a space beside it may be a wiki link's, so it parts none. */
function readTable({ start, text }: Run, targets: Map<string, Span>, links: Link[]): void {
  const first = links.length;
  let from = 0;
  for (const { index } of text.matchAll(/\n| \| |$/g)) {
    readInline({ start: start + from, text: text.slice(from, index) }, targets, links);
    from = index;
  }
  for (const link of links.slice(first)) link.inTable = true;
}

/** Every link and heading of a note, in time linear in its length. */
export function scan(text: string, syntax: Syntax): Scan {
  if (syntax === "org") return scanOrg(text, textStart(text));
  const front = findBlock(text, syntax);
  const blocks = readBlocks(text, front?.end ?? textStart(text), syntax === "text");
  const links = front ? frontMatterLinks(text, front) : [];
  const targets = new Map<string, Span>();
  for (const { key, start, end, target } of blocks.definitions) {
    if (!targets.has(key)) targets.set(key, target);
    links.push({ form: "definition", start, end, target });
  }
  for (const run of blocks.prose) {
    if (run.text.includes("|") && TABLE_RULE.test(run.text)) readTable(run, targets, links);
    else readInline(run, targets, links);
  }
  // To CommonMark, HTML hides Markdown, but people do write links under `<details>` or `<br>`.
  for (const run of blocks.html) readInline(run, targets, links);
  return { links: links.sort((a, b) => a.start - b.start), headings: blocks.headings, prose: blocks.prose };
}

/** The innermost link that covers the offset. */
export const linkAt = (links: Link[], offset: number): Link | undefined =>
  links.findLast(({ start, end }) => start <= offset && offset < end);

/** The web addresses of a text, whether or not link syntax stands around them. */
export function urlsIn(text: string): Span[] {
  return Array.from(text.matchAll(/\b(?:https?:\/\/|mailto:)[^\s<>"`]{1,4096}/g), ({ 0: found, index }) => {
    let url = found.replace(/[.,;:!?'*_]+$/, "");
    while (/[)\]]$/.test(url) && url.split(/[([]/).length < url.split(/[)\]]/).length) url = url.slice(0, -1);
    return { start: index, end: index + url.length };
  });
}

/** A web address that stands in prose without any link syntax around it. */
export function bareUrlAt(text: string, offset: number): string | undefined {
  const from = Math.max(0, offset - 4096);
  const near = text.slice(from, offset + 4096);
  const found = urlsIn(near).find(({ start, end }) => from + start <= offset && offset < from + end);
  return found && textOf(near, found);
}
