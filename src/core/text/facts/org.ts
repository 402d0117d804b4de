// An Org file's tags, identifiers, aliases and tasks.
import { splitCode } from "../blocks/code";
import { textOf } from "../edit";
import type { Scan } from "../links/link";
import { coveredBy, generatedSpans, lineCounter } from "./spans";
import type { BodyFacts, Facts, TaskLine } from "./types";

const KEYWORD = /^([ \t]*#\+(filetags|(?:seq_|typ_)?todo):)(.*)/i;
const HEADLINE = /^(\*+) +(\S*)(?: +\[#\w+\])?( +COMMENT(?!\S))?/;
const PLANNING = /^[ \t]*(?:DEADLINE|SCHEDULED|CLOSED):/;
const PROPERTY = /^[ \t]*:([\w-]+)\+?:(?:[ \t]+(.*))?$/;
const CHECKBOX = /^(?:[ \t]*(?:[-+]|\d+[.)])|[ \t]+\*)[ \t]+(?:\[@\w+\][ \t]*)?\[([ xX-])\](?!\S)/;

/** Org itself knows only the first of each side; the others are what people add in Emacs, where Twill cannot see it. */
const USUAL_KEYWORDS = "TODO NEXT DOING STARTED WAITING WAIT HOLD | DONE CANCELLED CANCELED";

/** Whether each keyword ends a task: those after the bar do, or else the last. */
function todoKeywords(sequences: string[]): Map<string, boolean>[] {
  return (sequences.length > 0 ? sequences : [USUAL_KEYWORDS]).map((sequence) => {
    const words: string[] = sequence.replace(/\([^()]*\)/g, "").match(/\S+/g) ?? [];
    const firstDone = words.includes("|") ? words.indexOf("|") : words.length - 1;
    return new Map(words.flatMap((word, index) => (word === "|" ? [] : [[word, index >= firstDone]])));
  });
}

/** The same for each `#+TODO:` line of a file. */
export const keywordSequences = (text: string): Map<string, boolean>[] =>
  todoKeywords(
    splitCode(text, "org").prose.flatMap((line) => {
      const [, , key = "", value = ""] = KEYWORD.exec(line.text) ?? [];
      return /todo$/i.test(key) ? value : [];
    }),
  );

/** Split at spaces, with double quotes around phrases. */
const phrases = (value: string): string[] =>
  [...value.matchAll(/"((?:[^"\\]|\\.)*)"|\S+/g)].map(
    ([word, quoted]) => quoted?.replace(/\\(.)/g, "$1") ?? word,
  );

export function orgFacts(text: string, scanOnce: () => Scan): BodyFacts {
  const facts: Omit<Facts, "title" | "firstLine"> = { tags: [], aliases: [], ids: [], tasks: [] };
  const isGenerated = coveredBy(generatedSpans(text, "org"));
  const lines = splitCode(text, "org").prose.filter(({ start }) => !isGenerated(start));
  const sequences: string[] = [];
  for (const line of lines) {
    const [, head = "", key, value = ""] = KEYWORD.exec(line.text) ?? [];
    if (key?.toLowerCase() === "filetags") {
      for (const { 0: name, index } of value.matchAll(/[^\s:,]+/g)) {
        const start = line.start + head.length + index;
        facts.tags.push({ name, key: "tags", start, end: start + name.length });
      }
    } else if (key) sequences.push(value);
  }

  const keywords = new Map(todoKeywords(sequences).flatMap((sequence) => [...sequence]));
  const lineOf = lineCounter(text);
  let titles: Map<number, string> | undefined;
  const titleAt = (start: number) => {
    titles ??= new Map(scanOnce().headings.map((heading) => [heading.start, textOf(text, heading.text)]));
    return titles.get(start) ?? "";
  };
  let headline: { start: number; line: number; task?: TaskLine } | undefined;
  let [inDrawer, commentedLevel] = [false, 0];
  for (const { start, text: written } of lines) {
    const [, stars, mark = "", comment] = HEADLINE.exec(written) ?? [];
    const line = lineOf(start);
    if (stars) {
      if (stars.length <= commentedLevel) commentedLevel = 0;
      const finished = keywords.get(mark);
      if (mark === "COMMENT" || (comment && finished !== undefined)) commentedLevel ||= stars.length;
      const task = finished === undefined ? undefined : { line, text: written, mark, finished };
      if (task && !commentedLevel) facts.tasks.push(task);
      [headline, inDrawer] = [{ start, line, task }, false];
    } else if (headline?.task && line === headline.line + 1 && PLANNING.test(written)) {
      headline.task.planning = written;
    } else {
      const [, name, value = ""] = PROPERTY.exec(written) ?? [];
      const key = name?.toUpperCase();
      if (key === "PROPERTIES" || key === "END") inDrawer = key === "PROPERTIES";
      else if (inDrawer && key === "ID" && value) {
        const owner = headline ? { line: headline.line, heading: titleAt(headline.start) } : { line: 1 };
        facts.ids.push({ id: value, ...owner });
      } else if (inDrawer && key === "ROAM_ALIASES" && !headline) facts.aliases.push(...phrases(value));
      const box = commentedLevel ? undefined : CHECKBOX.exec(written)?.[1];
      if (box) facts.tasks.push({ line, text: written, mark: box });
    }
  }
  return facts;
}
