// The citations in a text: Pandoc's, Org's and LaTeX's in any syntax, and keys that stand bare.
import { inOrder, type Span } from "../../../core/text/edit";
import { type CiteSyntax, proseOf } from "./prose";

/** The span is that of the key. */
export interface Citation extends Span {
  key: string;
  form: "pandoc" | "org" | "latex" | "bare" | "reference";
  /** Whether it is a citation even if the bibliography lacks the key. `@bob` and `utf16` are not. */
  certain: boolean;
  /** The whole of `[see @a; @b]` or `\cite{a,b}`. */
  group?: Span;
}

const WORD = String.raw`[\p{L}\p{M}\p{N}_]`;
export const PANDOC_KEY = `${WORD}(?:${WORD}|[:.#$%&+?<>~/-](?=${WORD}))*`;
/** Not after a word or in a path, which makes it an e-mail address or a part of one. */
export const AT_SIGN = String.raw`@(?<!(?:${WORD}[.+'-]?|[/\\@])@)`;
export const CITE_COMMAND = String.raw`\\[a-zA-Z]{0,20}[cC]ite(?!style|color)[a-zA-Z]{0,20}\*?`;

const AT_KEY = new RegExp(String.raw`${AT_SIGN}(?:\{([^\s{}]{1,200})\}|(${PANDOC_KEY})(@)?)`, "gu");
const ORG_KEY = /[\p{L}\p{M}\p{N}_.:?!`'/*@+|(){}<>&^$#%~-]+/uy;
const ARGUMENT = String.raw`(?:\[[^\][]{0,200}\]){0,2}\{([^{}]{0,4000})\}`;
const LATEX = new RegExp(`(${CITE_COMMAND})((?:${ARGUMENT})+)`, "g");
const BARE =
  /(?<![\p{L}\p{M}\p{N}_@/\\#=:.-])\p{L}[\p{L}\p{M}_:-]{0,80}\d\d(?:[:_-]?[\p{L}\p{M}\p{N}]){0,80}(?![\p{L}\p{N}@/]|\.\w)/gu;
/** The labels of figures and the like, as pandoc-crossref and Quarto refer to them. */
const LABEL = /^(?:fig|tbl|sec|eq|lst|thm)[:-]/i;

/** As generated keys are: `name2000word`. */
export const looksLikeKey = (word: string): boolean => /^\p{L}[\p{L}_:-]*\d{4}[_:-]?\p{L}/u.test(word);

/** The brackets around an offset, unless they are the text of a link. */
function bracketsAround(text: string, at: number): Span | undefined {
  const before = text.slice(Math.max(0, at - 1000), at);
  const open = before.lastIndexOf("[");
  const close = /^[^[\]]*\](?![(\]]|\[(?!-?@|cite|\^))/.exec(text.slice(at, at + 1000))?.[0];
  if (open <= before.lastIndexOf("]") || !close) return undefined;
  return { start: at - before.length + open, end: at + close.length };
}

function* withAtSign(text: string): Generator<Citation> {
  for (const { 1: braced, 2: plain = "", 3: secondAt, index } of text.matchAll(AT_KEY)) {
    const group = bracketsAround(text, index);
    const isOrg = group && /^\[cite(?:\/[\w/-]*)?:/.test(text.slice(group.start, index));
    if (secondAt && !isOrg) continue;
    const start = index + (braced ? 2 : 1);
    ORG_KEY.lastIndex = start;
    const key = braced ?? ((isOrg && ORG_KEY.exec(text)?.[0]) || plain);
    const certain = isOrg || (!LABEL.test(key) && (group !== undefined || looksLikeKey(key)));
    yield { key, start, end: start + key.length, form: isOrg ? "org" : "pandoc", certain, group };
  }
}

function* inLatex(text: string): Generator<Citation> {
  for (const { 1: command = "", 2: rest = "", index } of text.matchAll(LATEX)) {
    const all = [...rest.matchAll(new RegExp(ARGUMENT, "g"))];
    // Only biblatex's plural commands, such as \cites, take several lists.
    for (const { 0: argument, 1: list = "", index: at } of command.endsWith("cites")
      ? all
      : all.slice(0, 1)) {
      const group = { start: index, end: index + command.length + at + argument.length };
      for (const { 0: key, index: offset } of list.matchAll(/[^\s,]+/g)) {
        const start = group.end - 1 - list.length + offset;
        if (!/^[*#]|\\/.test(key))
          yield { key, start, end: start + key.length, form: "latex", certain: true, group };
      }
    }
  }
}

function inRun(text: string): Citation[] {
  const found = [
    ...(text.includes("@") ? withAtSign(text) : []),
    ...(text.includes("\\") ? inLatex(text) : []),
  ];
  const taken = new Set(found.map(({ start }) => start));
  for (const { 0: key, index: start } of /\d\d/.test(text) ? text.matchAll(BARE) : []) {
    if (!taken.has(start)) found.push({ key, start, end: start + key.length, form: "bare", certain: false });
  }
  return found.length > 1 ? inOrder(found) : found;
}

/** In the order of the text. Those that are not certain count only if their key is in the bibliography. */
export function findCitations(text: string, syntax: CiteSyntax): Citation[] {
  return proseOf(text, syntax).flatMap((run) => {
    const moved = ({ start, end }: Span) => ({ start: start + run.start, end: end + run.start });
    return inRun(run.text).map((found) => ({
      ...found,
      ...moved(found),
      group: found.group && moved(found.group),
    }));
  });
}
