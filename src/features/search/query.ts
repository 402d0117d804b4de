// The language of content search: terms for the text, and `_tag` and `--title` terms for the name.
import { parseTerm, type Term } from "../../core/text/query";

export interface ContentQuery {
  words: string[];
  names: Term[];
}

const QUOTED = String.raw`"(.+?)"(?=\s|$)`;
const LITERAL_TERM = new RegExp(String.raw`${QUOTED}|\S+`, "g");
/** A space in a class, in a group or after a backslash is part of the expression. */
const ATOM = String.raw`\\.|\[(?:\\.|[^\]\\])*\]`;
const REGEX_TERM = new RegExp(String.raw`${QUOTED}|(?:${ATOM}|\((?:\\.|[^()\\]|\([^()]*\))*\)|\S)+`, "g");

/** `__init__` and `---` are text. */
export const NAME_TERM = /^!?(?:__?(?:[^_]|[^_].*[^_])?|--(?:[^-].*)?)$/;

export function parseContentQuery(query: string, regex: boolean): ContentQuery {
  const [words, names]: [Set<string>, Term[]] = [new Set(), []];
  const text = query.replace(/\p{Cc}/gu, (control) => (control === "\t" ? control : " "));
  for (const [term, quoted] of text.matchAll(regex ? REGEX_TERM : LITERAL_TERM)) {
    if (quoted === undefined && NAME_TERM.test(term)) names.push(...[parseTerm(term) ?? []].flat());
    else words.add(quoted ?? term);
  }
  return { words: [...words], names };
}
