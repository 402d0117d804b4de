// Links and headlines in Org, outside source blocks, examples and verbatim text.
import { textOf } from "../edit";
import { displayEnds, formulaEnd } from "./formulas";
import { finder, type Heading, type Link, matchAt, matchEnd, pathLink, type Scan } from "./link";

const TARGET = /\[\[((?:[^[\]\\]|\\[\s\S]){1,4096})\]([[\]])/y;
const BARE = /(?:file|denote|https?|id(?=:[\da-fA-F]{8}-)):[^\s<>[\]()]*[^\s<>[\]().,;:!?'"]/y;
const ANGLED = /<(?:file|denote|https?|id):[^<>\r\n]+>/y;
const SPECIAL =
  /\[(?=\[)|<|(?<!\\)\$|\\(?=[([])|(?<=^|[\s\-({'"])[=~](?=\S)|\b(?=(?:file|denote|https?|id):)./g;
const RAW_BLOCK = /^[ \t]*#\+begin_(src|example|export|comment)(?!\S)/i;
const INCLUDE = /^([ \t]*#\+(?:include|setupfile|bibliography):[ \t]*)(?:"([^"]+)"|([^\s"]+))/i;
const HEADLINE = /^(\*+) +(?:(?:TODO|DONE) +)?(?:\[#\w\] +)?/;

/** Returns a reader of `[[target][text]]` and `[[target]]` at an offset of the text. */
export function orgBrackets(text: string): (at: number) => Link | undefined {
  const nextClose = finder(text, "]]");
  return (start) => {
    const match = matchAt(TARGET, text, start);
    if (!match) return undefined;
    const from = start + match[0].length;
    const target = { start: start + 2, end: from - 2 };
    if (match[2] === "]") return { form: "org", start, end: from, target };
    const close = nextClose(from);
    return close < 0
      ? undefined
      : { form: "org", start, end: close + 2, target, text: { start: from, end: close } };
  };
}

/** Returns the end of the `=verbatim=` or `~code~` that opens at an offset, or -1. It spans two lines at most. */
function verbatimEnds(text: string): (at: number) => number {
  const closers: Record<string, RegExp> = {
    "=": /(?<=\S)=(?=[\s\-.,;:!?'")}[\\]|$)/g,
    "~": /(?<=\S)~(?=[\s\-.,;:!?'")}[\\]|$)/g,
  };
  const known: Record<string, number> = {};
  const [firstBreak, secondBreak] = [finder(text, "\n"), finder(text, "\n")];
  return (at) => {
    const mark = text.charAt(at);
    let end = known[mark] ?? 0;
    if (end >= 0 && end < at + 3) end = matchEnd(closers[mark] as RegExp, text, at + 2);
    known[mark] = end;
    const limit = firstBreak(at) < 0 ? -1 : secondBreak(firstBreak(at) + 1);
    return limit >= 0 && end > limit ? -1 : end;
  };
}

function readParagraph(text: string, offset: number, links: Link[]): void {
  const [bracketsAt, verbatimEnd] = [orgBrackets(text), verbatimEnds(text)];
  const [nextRound, nextSquare] = [finder(text, "\\)"), finder(text, "\\]")];
  const bareAt = (start: number, pattern: RegExp, inset: number): Link | undefined => {
    const end = matchEnd(pattern, text, start);
    return end < 0
      ? undefined
      : { form: "bare", start, end, target: { start: start + inset, end: end - inset } };
  };
  for (let at = matchEnd(SPECIAL, text, 0) - 1; at >= 0; at = matchEnd(SPECIAL, text, at) - 1) {
    if (text[at] === "=" || text[at] === "~") {
      at = Math.max(at + 1, verbatimEnd(at));
      continue;
    }
    if (text[at] === "$" || text[at] === "\\") {
      const closer = text[at + 1] === "(" ? nextRound : nextSquare;
      at = Math.max(at + 1, text[at] === "$" ? formulaEnd(text, at) : closer(at));
      continue;
    }
    const link =
      text[at] === "[" ? bracketsAt(at) : text[at] === "<" ? bareAt(at, ANGLED, 1) : bareAt(at, BARE, 0);
    at = link?.end ?? at + 1;
    if (!link) continue;
    for (const span of [link, link.target, link.text]) {
      if (span) Object.assign(span, { start: span.start + offset, end: span.end + offset });
    }
    links.push(link);
  }
}

function headlineAt(line: string, start: number): Heading | undefined {
  const match = HEADLINE.exec(line);
  if (!match) return undefined;
  const title = line
    .slice(match[0].length)
    .trimEnd()
    .replace(/[ \t]:[\p{L}\p{N}_@#%:]+:$/u, "");
  const text = { start: start + match[0].length, end: start + match[0].length + title.trimEnd().length };
  return { start, end: start + line.length, level: match[1]?.length ?? 1, text };
}

function includedAt(line: string, offset: number): Link | undefined {
  const [, keyword, inQuotes, bare = ""] = INCLUDE.exec(line) ?? [];
  if (!keyword) return undefined;
  const start = offset + keyword.length + (inQuotes ? 1 : 0);
  const link = pathLink({ start, end: start + (inQuotes ?? bare).length });
  return { ...link, barred: inQuotes ? /["\r\n]/ : /["\s]/ };
}

/** Org also takes `[[Name]]` for a headline or `<<target>>` of the same file; any other is a wiki link. */
function markWikiLinks(text: string, { links, headings }: Scan): void {
  const plain = links.filter(
    (link) => link.form === "org" && !/^(?:[\w+-]+:|[*#(/~.])/.test(textOf(text, link.target)),
  );
  if (plain.length === 0) return;
  const targets = [...text.matchAll(/<<([^<>\n]+)>>|^[ \t]*#\+name:(.*)/gim)].map(
    (match) => match[1] ?? match[2] ?? "",
  );
  const local = new Set(
    [...headings.map((heading) => textOf(text, heading.text)), ...targets].map((name) => name.trim()),
  );
  for (const link of plain) {
    const name = textOf(text, link.target);
    if (local.has(name)) continue;
    link.form = "wiki";
    if (name.includes("|")) link.target.end = link.target.start + name.indexOf("|");
  }
}

export function scanOrg(text: string, from: number): Scan {
  const scan: Scan & { included: Link[] } = { links: [], headings: [], included: [] };
  const displayEnd = displayEnds(text);
  const unclosed = new Set<string>();
  const lines = /[^\r\n]*(?:\r\n|\n|\r|$)/y;
  let paragraph = from;
  const endParagraph = (end: number, next: number) => {
    if (end > paragraph) readParagraph(text.slice(paragraph, end), paragraph, scan.links);
    paragraph = next;
  };
  for (let start = from, next = from; start < text.length; start = next) {
    next = matchEnd(lines, text, start);
    const line = text.slice(start, next).trimEnd();
    const block = RAW_BLOCK.exec(line)?.[1]?.toLowerCase();
    const formula = /^[ \t]*\\begin/.test(line) ? displayEnd(start + line.indexOf("\\")) : -1;
    const heading = headlineAt(line, start);
    if (block && !unclosed.has(block)) {
      const end = matchEnd(new RegExp(`^[ \\t]*#\\+end_${block}[ \\t]*$`, "gim"), text, next);
      if (end < 0) unclosed.add(block);
      else next = end;
      endParagraph(start, next);
    } else if (formula > next) {
      next = formula;
      endParagraph(start, next);
    } else if (/^[ \t]*(?::(?: |$)|$)/.test(line)) {
      endParagraph(start, next);
    } else if (heading || /^[ \t]*(?:[-+] |\d+[.)] |[|#])/.test(line)) {
      endParagraph(start, start);
      const included = includedAt(line, start);
      if (included) scan.included.push(included);
      if (heading) scan.headings.push(heading);
      if (heading) endParagraph(next, next);
    }
  }
  endParagraph(text.length, text.length);
  markWikiLinks(text, scan);
  return scan;
}
