// CommonMark's block structure, as far as it decides what is code and what is prose.
import type { Span } from "../edit";
import { displayEnds } from "./formulas";
import { type HtmlBlock, htmlBlockStart, opensPre } from "./html";
import { finder, type Heading, matchAt, matchEnd } from "./link";
import { type Container, Cursor } from "./markdown-cursor";
import { joinLines, type Run, takeDefinitions, takeLineDefinitions } from "./markdown-runs";
import type { Definition } from "./markdown-syntax";

export type { Run };

export interface Blocks {
  prose: Run[];
  html: Run[];
  headings: Heading[];
  definitions: Definition[];
}

/** Deeper nesting is read as prose, which keeps the time for a line bounded. */
const MAX_DEPTH = 64;

const ATX = /#{1,6}(?=[ \t\r\n]|$)/y;
const FENCE = /`{3,}(?=[^`\r\n]*(?:[\r\n]|$))|~{3,}/y;
const CLOSING_FENCE = /(`{3,}|~{3,})[ \t]*(?:[\r\n]|$)/y;
const UNDERLINE = /(?:=+|-+)[ \t]*(?:[\r\n]|$)/y;
const LIST_MARKER = /(?:[-+*]|(\d{1,9})[.)])(?=[ \t\r\n]|$)/y;
const BLANK_REST = /[ \t]*(?:[\r\n]|$)/y;
/** Footnotes are not CommonMark, but their indented paragraphs are prose wherever notes are shown. */
const FOOTNOTE = /\[\^[^\s[\]]{1,99}\]:/y;
/** So are pandoc's definitions, the bodies of MkDocs's admonitions and tabs, and Obsidian's and MyST's in fences. */
const ADMONITION = /(?:!!!|\?\?\?\+?)(?= +[\w-])|===\+?(?= +")|:(?=(?: {1,3}|\t)\S)/y;
const PROSE_FENCE = /(`{3,}|~{3,}) ?(?:ad-\w|\{(?:note|tip|hint|warning|important|admonition)\})/y;
const MAY_OPEN_BLOCK = /[#`~:<=\-*_+>\d[!?$\\]/y;

class BlockReader extends Cursor {
  readonly blocks: Blocks = { prose: [], html: [], headings: [], definitions: [] };
  private readonly containers: Container[] = [];
  /** The lines of the open paragraph or HTML block. */
  private lines: Span[] = [];
  private html?: HtmlBlock;
  private fence?: string;
  /** The end of a formula that goes on over several lines. */
  private formula = -1;
  private readonly displayEnd: (at: number) => number;
  /** How many of the open paragraph's lines were looked through, and whether they leave a `$$` open. */
  private dollars = { lines: 0, open: false };

  /** In `plain` text, indentation and angle brackets mean nothing. */
  constructor(
    text: string,
    private readonly plain: boolean,
  ) {
    super(text);
    this.displayEnd = displayEnds(text);
  }

  readLine(start: number, end: number): void {
    [this.at, this.column, this.base, this.end] = [start, 0, 0, end];
    this.advance(0);
    let matched = 0;
    for (const container of this.containers) {
      if (!this.continues(container)) break;
      matched++;
    }
    if (this.formula >= 0 && this.skipFormula()) return;
    if (this.closeProseFence(matched)) return;
    if (matched === this.containers.length && this.continueRaw()) return;
    if (this.fence || this.html) this.close(matched);
    this.openBlocks(matched);
  }

  /** Ends the open leaf, and every container past the first `keep`. Returns the prose that it held. */
  close(keep: number): Run | undefined {
    if (keep < this.containers.length) this.containers.length = keep;
    const { html } = this;
    const run = joinLines(this.text, this.lines);
    if (run) [this.lines, this.dollars] = [[], { lines: 0, open: false }];
    this.fence = this.html = undefined;
    if (!run) return undefined;
    if (html) {
      for (const part of takeLineDefinitions(run, this.blocks.definitions)) this.blocks.html.push(part);
      return undefined;
    }
    const prose = run.text.startsWith("[") ? takeDefinitions(run, this.blocks.definitions) : run;
    if (prose.text === "") return undefined;
    this.blocks.prose.push(prose);
    return prose;
  }

  /** Takes the line if it is a formula's. What follows the formula in its last line is prose. */
  private skipFormula(): boolean {
    if (this.formula > this.end) return true;
    if (this.text.slice(this.formula, this.end).trim())
      this.lines.push({ start: this.formula, end: this.end });
    this.formula = -1;
    return true;
  }

  private openFormula(depth: number): boolean {
    const end = this.displayEnd(this.at);
    if (end <= this.end) return false;
    const { dollars, lines, text } = this;
    for (const line of lines.slice(dollars.lines))
      if (text.slice(line.start, line.end).split("$$").length % 2 === 0) dollars.open = !dollars.open;
    dollars.lines = lines.length;
    if (dollars.open) return false;
    this.close(depth);
    this.formula = end;
    return true;
  }

  private closeProseFence(matched: number): boolean {
    const depth = this.containers.findLastIndex(({ fence }, index) => fence && index < matched);
    const marks = depth < 0 ? undefined : matchAt(CLOSING_FENCE, this.text, this.at)?.[1];
    if (marks === this.fence || !marks?.startsWith(this.containers[depth]?.fence ?? "")) return false;
    this.close(depth);
    return true;
  }

  /** Takes the line if it belongs to an open fence or HTML block. */
  private continueRaw(): boolean {
    const { text, at, end, fence, html } = this;
    if (fence) {
      if (this.indent < 4 && matchAt(CLOSING_FENCE, text, at)?.[1]?.startsWith(fence)) this.fence = undefined;
    } else if (html) {
      const line = text.slice(at, end);
      const closer = html.until?.exec(line);
      if (closer || (!html.until && at === end)) this.close(this.containers.length);
      else if (!html.until && this.lines.length > 0 && this.opensCode()) return false;
      else if (!html.until) this.takeHtml(line);
      const rest = closer ? closer.index + closer[0].length : line.length;
      if (rest < line.length) this.blocks.html.push({ start: at + rest, text: line.slice(rest) });
    } else {
      return false;
    }
    return true;
  }

  /** To CommonMark a fence right under `<details>` is more HTML, but its writer meant code. */
  private opensCode(): boolean {
    const fenced = matchEnd(FENCE, this.text, this.at) >= 0;
    if (fenced) this.base = this.column;
    return fenced || (this.indent < 4 && this.displayEnd(this.at) > this.end);
  }

  private takeHtml(line: string): void {
    const pre = opensPre(line);
    this.lines.push({ start: this.at, end: pre ? this.at + pre.at : this.end });
    if (!pre) return;
    this.close(this.containers.length);
    this.html = pre.block;
  }

  private openBlocks(matched: number): void {
    let depth = matched;
    while (this.at < this.end) {
      const inParagraph = this.lines.length > 0;
      if (this.indent >= 4 && !inParagraph && !this.plain) break;
      if (this.indent < 4 && matchEnd(MAY_OPEN_BLOCK, this.text, this.at) >= 0) {
        const interrupts = inParagraph && depth === this.containers.length;
        if (this.openFormula(depth) || this.openLeaf(depth, interrupts)) return;
        const container = depth < MAX_DEPTH ? this.openContainer(interrupts) : undefined;
        if (container) {
          this.close(depth);
          depth = this.containers.push(container);
          continue;
        }
      }
      // A paragraph goes on even where the marks of its containers are left out.
      if (!inParagraph) this.close(depth);
      this.lines.push({ start: this.at, end: this.end });
      return;
    }
    this.close(depth);
  }

  private openContainer(interrupts: boolean): Container | undefined {
    if (this.takeQuoteMark()) return {};
    const label = Math.max(matchEnd(FOOTNOTE, this.text, this.at), matchEnd(ADMONITION, this.text, this.at));
    if (label >= 0) {
      this.advance(label - this.at);
      this.base = this.column;
      return { width: 4 };
    }
    const marker = matchAt(LIST_MARKER, this.text, this.at);
    if (!marker) return undefined;
    const empty = matchEnd(BLANK_REST, this.text, this.at + marker[0].length) >= 0;
    if (interrupts && (empty || (marker[1] ?? "1") !== "1")) return undefined;
    const [outer, afterMarker] = [this.base, this.column + marker[0].length];
    this.advance(marker[0].length);
    this.base = empty || this.column - afterMarker > 4 ? afterMarker + 1 : this.column;
    return { width: this.base - outer, empty };
  }

  private openLeaf(depth: number, interrupts: boolean): boolean {
    const { text, at, end } = this;
    if (interrupts && matchEnd(UNDERLINE, text, at) >= 0) {
      const prose = this.close(depth);
      if (prose) {
        const span = { start: prose.start, end: prose.start + prose.text.trimEnd().length };
        this.blocks.headings.push({ start: span.start, end, level: text[at] === "=" ? 1 : 2, text: span });
        return true;
      }
    }
    const marks = matchEnd(ATX, text, at) - at;
    const fence = matchAt(FENCE, text, at)?.[0];
    const html =
      text[at] === "<" && !this.plain && htmlBlockStart(text.slice(at, end), this.lines.length > 0);
    if (marks <= 0 && !fence && !html && !this.isRule()) return false;
    this.close(depth);
    if (fence && depth < MAX_DEPTH && matchEnd(PROSE_FENCE, text, at) >= 0)
      this.containers.push({ width: 0, fence });
    else this.fence = fence;
    if (marks > 0) this.addHeading(marks);
    if (html) {
      this.html = html;
      this.continueRaw();
    }
    return true;
  }

  private addHeading(level: number): void {
    const start = this.at;
    this.advance(level);
    const text = this.text
      .slice(this.at, this.end)
      .trimEnd()
      .replace(/(?:^|[ \t])#+$/, "")
      .trimEnd();
    const span = { start: this.at, end: this.at + text.length };
    if (!this.containers.some(({ fence }) => fence))
      this.blocks.headings.push({ start, end: this.end, level, text: span });
    this.blocks.prose.push({ start: this.at, text });
  }
}

export function readBlocks(text: string, from: number, plain: boolean): Blocks {
  const reader = new BlockReader(text, plain);
  const [nextFeed, nextReturn] = [finder(text, "\n"), finder(text, "\r")];
  for (let start = from; start < text.length; ) {
    const [feed, carriage] = [nextFeed(start), nextReturn(start)];
    const end = Math.min(feed < 0 ? text.length : feed, carriage < 0 ? text.length : carriage);
    reader.readLine(start, end);
    start = end === carriage && feed === end + 1 ? end + 2 : end + 1;
  }
  reader.close(0);
  return reader.blocks;
}
