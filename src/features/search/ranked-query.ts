// The language of ranked search: that of content search, and `!` before a word or phrase.
import { parseTerm, type Term } from "../../core/text/query";
import type { Part } from "../../core/vault/index/words/question";
import { NAME_TERM } from "./query";

const TERM = /(!?)"([^"]+)"|\S+/g;
const HAS_WORD = /[\p{L}\p{N}\p{Extended_Pictographic}]/u;

export function parseRankedQuery(query: string): { parts: Part[]; names: Term[] } {
  const [parts, names]: [Part[], Term[]] = [[], []];
  for (const { 0: term, 1: mark, 2: phrase, index } of query.matchAll(TERM)) {
    if (phrase === undefined && NAME_TERM.test(term)) names.push(...[parseTerm(term) ?? []].flat());
    else if (HAS_WORD.test(term)) {
      const negated = phrase === undefined ? term.startsWith("!") : mark === "!";
      const open = index + term.length === query.length;
      parts.push({ text: phrase ?? term, quoted: phrase !== undefined, negated, open });
    }
  }
  return { parts, names };
}
