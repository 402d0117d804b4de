// CommonMark's block structure, as far as it decides what is code and what is prose.
import type { Span } from "../edit";
import { type HtmlBlock, htmlBlockStart } from "./html";
import { finder, type Heading, matchAt, matchEnd } from "./link";
import { type Definition, definitionAt } from "./markdown-syntax";

/** A paragraph or heading. The marks of block quotes in it are blanked, so offsets still hold. */
export interface Run {
  start: number;
  text: string;
}

export interface Blocks {
  prose: Run[];
  html: Run[];
  headings: Heading[];
  definitions: Definition[];
}

/** A block quote has no width; a list item's is the indent of its content. */
type Container = { width?: number; empty?: boolean };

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
const MAY_OPEN_BLOCK = /[#`~<=\-*_+>\d[]/y;

class BlockReader {
  readonly blocks: Blocks = { prose: [], html: [], headings: [], definitions: [] };
  private readonly containers: Container[] = [];
  /** The lines of the open paragraph or HTML block. */
  private lines: Span[] = [];
  private html?: HtmlBlock;
  private fence?: string;
  // The cursor: the next character that is no space, its column, and the column where content starts.
  private at = 0;
  private column = 0;
  private base = 0;
  private end = 0;

  /** In `plain` text, indentation and angle brackets mean nothing. */
  constructor(
    private readonly text: string,
    private readonly plain: boolean,
  ) {}

  readLine(start: number, end: number): void {
    [this.at, this.column, this.base, this.end] = [start, 0, 0, end];
    this.advance(0);
    let matched = 0;
    for (const container of this.containers) {
      if (!this.continues(container)) break;
      matched++;
    }
    if (matched === this.containers.length && this.continueRaw()) return;
    if (this.fence || this.html) this.close(matched);
    this.openBlocks(matched);
  }

  /** Ends the open leaf, and every container past the first `keep`. Returns the prose that it held. */
  close(keep: number): Run | undefined {
    if (keep < this.containers.length) this.containers.length = keep;
    const { html } = this;
    const run = this.joinLines();
    this.fence = this.html = undefined;
    if (!run) return undefined;
    if (html) {
      if (!html.until) this.blocks.html.push(run);
      return undefined;
    }
    const prose = run.text.startsWith("[") ? this.takeDefinitions(run) : run;
    if (prose.text === "") return undefined;
    this.blocks.prose.push(prose);
    return prose;
  }

  private get indent(): number {
    return this.column - this.base;
  }

  private advance(length: number): void {
    this.at += length;
    this.column += length;
    for (; this.at < this.end; this.at++) {
      const code = this.text.charCodeAt(this.at);
      if (code === 0x20) this.column++;
      else if (code === 0x09) this.column += 4 - (this.column % 4);
      else break;
    }
  }

  private takeQuoteMark(): boolean {
    if (this.indent >= 4 || this.text[this.at] !== ">") return false;
    const afterMark = this.column + 1;
    this.advance(1);
    this.base = Math.min(this.column, afterMark + 1);
    return true;
  }

  private continues(container: Container): boolean {
    if (container.width === undefined) return this.takeQuoteMark();
    if (this.at === this.end) return !container.empty;
    if (this.indent < container.width) return false;
    this.base += container.width;
    container.empty = false;
    return true;
  }

  /** Takes the line if it belongs to an open fence or HTML block. */
  private continueRaw(): boolean {
    const { text, at, end, fence, html } = this;
    if (fence) {
      if (this.indent < 4 && matchAt(CLOSING_FENCE, text, at)?.[1]?.startsWith(fence)) this.fence = undefined;
    } else if (html) {
      if (html.until ? html.until.test(text.slice(at, end)) : at === end) this.close(this.containers.length);
      else this.lines.push({ start: at, end });
    } else {
      return false;
    }
    return true;
  }

  private openBlocks(matched: number): void {
    let depth = matched;
    while (this.at < this.end) {
      const inParagraph = this.lines.length > 0;
      if (this.indent >= 4 && !inParagraph && !this.plain) break;
      if (this.indent < 4 && matchEnd(MAY_OPEN_BLOCK, this.text, this.at) >= 0) {
        const interrupts = inParagraph && depth === this.containers.length;
        if (this.openLeaf(depth, interrupts)) return;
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
    const footnote = matchEnd(FOOTNOTE, this.text, this.at);
    if (footnote >= 0) {
      this.advance(footnote - this.at);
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
    this.fence = fence;
    if (marks > 0) this.addHeading(marks);
    if (html) {
      this.html = html;
      this.continueRaw();
    }
    return true;
  }

  private isRule(): boolean {
    const mark = this.text.charAt(this.at);
    let count = 0;
    for (let at = this.at; at < this.end; at++) {
      if (this.text[at] === mark) count++;
      else if (this.text[at] !== " " && this.text[at] !== "\t") return false;
    }
    return count >= 3 && "-*_".includes(mark);
  }

  private addHeading(level: number): void {
    const start = this.at;
    this.advance(level);
    const text = this.text
      .slice(this.at, this.end)
      .trimEnd()
      .replace(/(?:^|[ \t])#+$/, "")
      .trimEnd();
    this.blocks.headings.push({
      start,
      end: this.end,
      level,
      text: { start: this.at, end: this.at + text.length },
    });
    this.blocks.prose.push({ start: this.at, text });
  }

  private joinLines(): Run | undefined {
    const { lines, text } = this;
    const [first, last] = [lines[0], lines.at(-1)];
    if (!first || !last) return undefined;
    this.lines = [];
    const whole = text.slice(first.start, last.end);
    if (first === last || !whole.includes(">")) return { start: first.start, text: whole };
    const gapBefore = (line: Span, index: number) =>
      text.slice(lines[index - 1]?.end ?? line.start, line.start);
    const blanked = lines.map(
      (line, i) => gapBefore(line, i).replaceAll(">", " ") + text.slice(line.start, line.end),
    );
    return { start: first.start, text: blanked.join("") };
  }

  private takeDefinitions({ start, text }: Run): Run {
    let at = 0;
    for (let found = definitionAt(text, at); found; found = definitionAt(text, at)) {
      const target = { start: start + found.target.start, end: start + found.target.end };
      this.blocks.definitions.push({ ...found, start: start + found.start, end: start + found.end, target });
      at = found.next;
    }
    return { start: start + at, text: text.slice(at) };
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
