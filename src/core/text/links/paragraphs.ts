// The paragraphs of a Markdown note, which a link names by a `^id` as Obsidian writes it.
import { type Edit, lineBreakOf } from "../edit";
import { lineStart, locator } from "../position";
import { scan } from "./scan";

export interface Paragraph {
  line: number;
  /** Without its id. */
  text: string;
  id?: string;
  /** Where an id goes. */
  end: number;
  /** A quote or table has its id on a line of its own, after it. */
  isStructured: boolean;
}

const ID = /(?:^|\s)\^([A-Za-z\d-]+)$/;
const TABLE_RULE = /^(?=[^|\r\n]*\|)[ \t|:]*-[-|: \t]*$/m;
const REST_OF_QUOTE = /.*(?:(?:\r\n|\n|\r)[ \t]*>.*)*/y;

export function paragraphsOf(text: string): Paragraph[] {
  const { prose = [], headings } = scan(text, "markdown");
  const [titles, locate] = [new Set(headings.map((heading) => heading.text.start)), locator(text)];
  const found: Paragraph[] = [];
  for (const { start, text: run } of prose) {
    const written = run.trimEnd();
    if (titles.has(start) || written === "") continue;
    const [mark = "", id] = ID.exec(written.slice(-300)) ?? [];
    const words = written.slice(0, written.length - mark.length).trim();
    const last = found.at(-1);
    const above = last && text.slice(last.end, start).trim() === "";
    if (words === "" && last && above && !last.id) {
      last.id = id;
    } else if (last?.isStructured && start < last.end) {
      // A later paragraph of the same quote.
      if (id) found.push({ ...last, line: locate(start).line, text: words, id });
    } else {
      const inQuote = /^[\s\ufeff]*>/.test(text.slice(lineStart(text, start), start));
      REST_OF_QUOTE.lastIndex = start + written.length;
      const end = start + written.length + (inQuote ? (REST_OF_QUOTE.exec(text)?.[0].length ?? 0) : 0);
      const isStructured = inQuote || TABLE_RULE.test(written) || written.endsWith("$$");
      found.push({ line: locate(start).line, text: words, id, end, isStructured });
    }
  }
  return found;
}

export function idEdit(text: string, { end, isStructured }: Paragraph, id: string): Edit {
  const [lineBreak, rest] = [lineBreakOf(text), text.slice(end, end + 1000)];
  // An id must end its line.
  const past = end + (/^[ \t]*/.exec(rest)?.[0].length ?? 0);
  if (!isStructured) return { start: past, end: past, text: `${past > end ? "" : " "}^${id}` };
  const isFollowed = /^[ \t]*(?:\r\n|\n|\r)[ \t]*\S/.test(rest);
  return { start: past, end: past, text: `${lineBreak.repeat(2)}^${id}${isFollowed ? lineBreak : ""}` };
}
