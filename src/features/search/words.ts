// Asks the index about words. Where there can be none, the same ranking runs on notes that are read for the purpose.
import { UserError } from "../../core/errors";
import { syntaxOf } from "../../core/text/syntax";
import type { SearchRequest, SimilarRequest } from "../../core/vault/index/words/answers";
import { eachPaced } from "../../core/vault/pace";
import { tryReadNow } from "../../core/vault/read-now";
import type { Vault } from "../../core/vault/vault";
import { Grep } from "./grep";
import { literalPattern } from "./patterns";

/** Without an index, this many notes are ranked: the newest, of those in which ripgrep finds a word. */
const MOST_READ = 1000;

/** Undefined if there is no index. */
async function tryIndex<Answer>(vault: Vault, ask: () => Promise<Answer>): Promise<Answer | undefined> {
  try {
    return await ask();
  } catch (error) {
    if (error instanceof UserError && !vault.index.isPossible) return undefined;
    throw error;
  }
}

async function withoutIndex(vault: Vault, unsaved: Map<string, string>, words: string[], own: string[] = []) {
  const [answers, { NO_NOTES }] = await Promise.all([
    import("../../core/vault/index/words/answers"),
    import("../../core/vault/index/words/corpus"),
  ]);
  let files = (await vault.finder.all()).map(({ file }) => file).filter(syntaxOf);
  const complete = files.length <= MOST_READ;
  if (!complete && words.length > 0) {
    const pattern = words.map((word) => literalPattern(word, vault.options.legacy_encoding)).join("|");
    const having = await new Grep(vault, new AbortController().signal).anywhere(pattern);
    files = files.filter((file) => having.has(file));
  }
  const texts = new Map(unsaved);
  await eachPaced([...own, ...files.slice(0, MOST_READ)], (file) => {
    if (!texts.has(file)) texts.set(file, tryReadNow(vault, file)?.text ?? "");
  });
  return { answers, notes: NO_NOTES, texts, complete };
}

/** A small vault's index is whole before anyone could use a part of it. */
const waiting = (vault: Vault, partial: boolean) => ({ partial: partial && !vault.isSmall });

export async function searchWords(vault: Vault, request: SearchRequest, partial: boolean) {
  const indexed = await tryIndex(vault, () => vault.index.ask("search", request, waiting(vault, partial)));
  if (indexed) return { ...indexed, growing: !indexed.complete };
  const words = request.parts.flatMap(({ text, negated }) =>
    negated ? [] : (text.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []),
  );
  const { answers, notes, texts, complete } = await withoutIndex(vault, request.unsaved, words);
  return { result: answers.searchIn(notes, { ...request, unsaved: texts }), complete, growing: false };
}

export async function similarNotes(vault: Vault, request: SimilarRequest, partial: boolean) {
  const indexed = await tryIndex(vault, () => vault.index.ask("similar", request, waiting(vault, partial)));
  if (indexed) return { ...indexed, growing: !indexed.complete };
  const { answers, notes, texts, complete } = await withoutIndex(vault, request.unsaved, [], [request.path]);
  return { result: answers.similarIn(notes, { ...request, unsaved: texts }), complete, growing: false };
}

/** The unsaved text of the notes that may be read. */
export const readableTexts = (unsaved: Map<string, string>): Map<string, string> =>
  new Map([...unsaved].filter(([file]) => syntaxOf(file)));
