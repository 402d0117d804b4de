// Ranked search: the names narrow the notes here, and the index ranks them.
import { matcher, type Term } from "../../core/text/query";
import { syntaxOf } from "../../core/text/syntax";
import { Captions } from "../../core/vault/captions";
import { hitOf } from "../../core/vault/index/words/head";
import { mapPaced } from "../../core/vault/pace";
import { tryReadNow } from "../../core/vault/read-now";
import { unlistedIn } from "../../core/vault/unlisted";
import type { VaultView } from "../../core/vault/vault";
import { piecesAsRead } from "./prose";
import { parseRankedQuery } from "./ranked-query";
import { readableTexts, searchWords } from "./words";

export interface RankedSearch {
  query: string;
  limit: number;
  partial: boolean;
  labels: boolean;
}

/** The notes that the terms allow, newest first, and the others. */
async function narrowed({ vault, unsaved }: VaultView, names: Term[], partial: boolean) {
  const { found: all, complete } = await vault.finder.search("", false, { unsaved, partial, facts: true });
  const [fits, allowed, others] = [matcher(names, all), [] as string[], [] as string[]];
  for (const note of all) (fits(note) ? allowed : others).push(note.file);
  return { allowed, others, complete };
}

async function ranking(view: VaultView, { query, limit, partial }: RankedSearch) {
  const { vault, unsaved } = view;
  const { parts, names } = parseRankedQuery(query);
  const named = names.length > 0 ? await narrowed(view, names, partial) : undefined;
  if (parts.length === 0) {
    const files = named?.allowed.filter(syntaxOf) ?? [];
    const hits = await mapPaced(files.slice(0, limit), (file) =>
      hitOf(file, unsaved.get(file) ?? tryReadNow(vault, file)?.text ?? ""),
    );
    const complete = named?.complete ?? true;
    return { result: { total: files.length, hits }, complete, growing: !complete };
  }
  // The shorter list is the quicker to send and to look up.
  const keep = named !== undefined && named.allowed.length <= named.others.length;
  const paths = keep ? named.allowed : [...(named?.others ?? []), ...unlistedIn(vault)];
  const filter = keep || paths.length > 0 ? { keep, paths } : undefined;
  return searchWords(vault, { parts, limit, filter, unsaved: readableTexts(unsaved) }, partial);
}

export async function searchNotes(view: VaultView, search: RankedSearch) {
  const { result, complete, growing } = await ranking(view, search);
  const captions = new Captions(view.vault);
  const notes = result.hits.map(({ path, title, score, line, col, pieces }) => ({
    path: view.vault.absolute(path),
    full_title: title,
    score,
    line,
    col,
    text: pieces.join(""),
    ...(search.labels && { caption: captions.of(path), pieces: piecesAsRead(path, pieces, captions) }),
  }));
  return { total: result.total, complete, notes, ...(growing && { indexing: true }) };
}
