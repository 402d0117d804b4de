// Inline tags and task lines of Markdown and plain text, as Obsidian reads them, and the tags that zk adds.
import { inOrder, type Span } from "../edit";
import { TAG as HTML_TAG } from "../links/html";
import { finder, matchEnd, type Scan } from "../links/link";
import type { Run } from "../links/markdown-blocks";
import { lineStart } from "../position";
import { colonTags } from "../tags";
import { coveredBy, generatedSpans, lineCounter } from "./spans";
import type { BodyFacts, TagForms, TaskLine, TextTag } from "./types";

/** One character of a tag: anything but white space and punctuation, of which `_`, `-` and `/` are allowed. */
export const TAG_CHARACTER = String.raw`[^\s\0-,.:-@[-^\x60{-\x7f\u2000-\u200b\u200e-\u206f\u2e00-\u2e7f]`;

/** Obsidian also starts one after an escaped bracket. */
const TAG = new RegExp(String.raw`#(?:(?<![^\s>]#)|(?<=\\\[#))(${TAG_CHARACTER}+)`, "y");
const ZK_CHARACTER = String.raw`[\p{L}\p{M}\p{N}/@'~_$%&+=-]`;
const COLONS = new RegExp(`:(?<!${ZK_CHARACTER}:|[:#]:)(?:(?!-+:)${ZK_CHARACTER}+:){1,500}`, "uy");
const WORDS = new RegExp(String.raw`#(?<![^\s>]#)(${ZK_CHARACTER}+(?: +${ZK_CHARACTER}+){0,50})#`, "uy");
const BOX = /\[(?<=[-*+.)][ \t]{1,4}\[)([^\r\n\]])\](?=\s|$)/uy;
const BEFORE_BOX = /^[\s>]*(?:(?:[-*+]|\d{1,9}[.)])[ \t][\s>]*)+$/;
/** How far into its line a checkbox may stand. */
const DEEPEST = 400;
const OPENER = /\\.|`+|\$\$?|%%|<!--|<(?=[A-Za-z])/g;

/** Finds where what opens at an offset of a paragraph ends, or -1. What fails once is not sought again. */
function closers(text: string): (opener: string, at: number) => number {
  const unclosed = new Set<string>();
  return (opener, at) => {
    if (opener === "<") return matchEnd(HTML_TAG, text, at);
    if (unclosed.has(opener)) return -1;
    const from = at + opener.length;
    let end: number;
    if (opener === "$") {
      // Pandoc's rule: no space inside either mark, and no digit after the second.
      const mark = matchEnd(/(?<!\\)\$/g, text, from);
      const fits =
        mark > 0 && /^\S\S\D?$/.test(text.charAt(from) + text.charAt(mark - 2) + text.charAt(mark));
      return fits ? mark : -1;
    } else if (opener.startsWith("`")) {
      end = matchEnd(new RegExp(`(?<!\`)${opener}(?!\`)`, "g"), text, from);
    } else {
      const closer = opener === "<!--" ? "-->" : opener;
      const mark = text.indexOf(closer, from);
      end = mark < 0 ? -1 : mark + closer.length;
    }
    if (end < 0) unclosed.add(opener);
    return end;
  };
}

/** `inert` is code, formulas and HTML. Obsidian's `%%` comments hide tasks, but are where people hide tags. */
function hiddenSpans(text: string, prose: Run[]): { inert: Span[]; comments: Span[] } {
  const hidden = { inert: [] as Span[], comments: [] as Span[] };
  const nextFence: Record<string, (from: number) => number> = {
    $$: finder(text, "$$"),
    "%%": finder(text, "%%"),
  };
  let [resume, commentEnd] = [0, 0];
  for (const run of prose) {
    let closerOf: ReturnType<typeof closers> | undefined;
    for (;;) {
      OPENER.lastIndex = Math.max(0, resume - run.start);
      const { 0: opener, index = 0 } = OPENER.exec(run.text) ?? {};
      if (!opener) break;
      const start = run.start + index;
      resume = start + opener.length;
      if (opener.startsWith("\\") || (opener === "%%" && start < commentEnd)) continue;
      closerOf ??= closers(run.text);
      const near = closerOf(opener, index);
      // A fence that starts a line may hold blank lines and lists.
      const startsLine = index === 0 || run.text[index - 1] === "\n";
      const far = near < 0 && startsLine ? (nextFence[opener]?.(resume) ?? -1) : -1;
      if (near < 0 && far < 0) continue;
      const end = near < 0 ? far + opener.length : run.start + near;
      hidden[opener === "%%" ? "comments" : "inert"].push({ start, end });
      if (opener === "%%") commentEnd = end;
      else resume = end;
    }
  }
  return hidden;
}

/** The matches of a sticky pattern that starts with `mark`. `indexOf` gets there far sooner than the pattern would. */
function matchesAt(mark: string, pattern: RegExp, text: string): RegExpExecArray[] {
  const found: RegExpExecArray[] = [];
  for (let at = text.indexOf(mark); at >= 0; ) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) found.push(match);
    at = text.indexOf(mark, at + (match?.[0].length ?? 1));
  }
  return found;
}

/** What looks like a tag, wherever it stands. In the order of the text. */
function writtenTags(text: string, forms: TagForms): TextTag[] {
  const named = ({ 1: name = "", index }: RegExpExecArray): TextTag => ({
    name,
    start: index + 1,
    end: index + 1 + name.length,
  });
  const whole = ({ 0: written, index }: RegExpExecArray) => ({ start: index, end: index + written.length });
  const hashes = forms.includes("hash")
    ? matchesAt("#", TAG, text)
        .filter(([, name = ""]) => /\D/.test(name))
        .map(named)
    : [];
  if (forms.every((form) => form === "hash")) return hashes;
  const phrases = forms.includes("words") ? matchesAt("#", WORDS, text) : [];
  const colons = forms.includes("colon") ? matchesAt(":", COLONS, text) : [];
  const others = [
    ...phrases
      .map((found) => ({ ...named(found), within: whole(found) }))
      .filter(({ name }) => /\D/.test(name)),
    ...colons.flatMap((found) => colonTags(text, whole(found))),
  ];
  // A phrase starts as a tag of one word does.
  const starts = new Set(others.map(({ start }) => start));
  return inOrder([...others, ...hashes.filter(({ start }) => !starts.has(start))]);
}

export function markdownFacts(text: string, scanOnce: () => Scan, forms: TagForms): BodyFacts {
  const written = writtenTags(text, forms);
  const boxes = matchesAt("[", BOX, text);
  if (written.length + boxes.length === 0) return { tags: [], tasks: [] };
  const { prose = [], links } = scanOnce();
  const spans = prose.map(({ start, text: run }) => ({ start, end: start + run.length }));
  const { inert, comments } = hiddenSpans(text, prose);
  const generated = generatedSpans(text, "markdown");
  const visible = (hiding: Span[]) => {
    const [inProse, isHidden] = [coveredBy(spans), coveredBy([...inert, ...generated, ...hiding])];
    return (offset: number) => inProse(offset) && !isHidden(offset);
  };

  const [showsTag, starts] = [visible(links), new Set(spans.map(({ start }) => start))];
  const tags = written.filter(
    ({ start }) => showsTag(start - 1) && (text[start - 2] !== ">" || starts.has(start - 1)),
  );

  const [showsTask, lineOf] = [visible(comments), lineCounter(text)];
  let lineEnd = 0;
  const tasks = boxes.flatMap(({ 1: mark = "", index }): TaskLine[] => {
    if (index < lineEnd) return [];
    const near = Math.max(0, index - DEEPEST);
    const start = near + lineStart(text.slice(near, index), index - near);
    lineEnd = matchEnd(/[^\r\n]*/y, text, index);
    if (!showsTask(index) || index - start === DEEPEST || !BEFORE_BOX.test(text.slice(start, index)))
      return [];
    return [{ line: lineOf(index), text: text.slice(start, lineEnd).replace(/^\ufeff/, ""), mark }];
  });
  return { tags, tasks };
}
