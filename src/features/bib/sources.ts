// What every method and rule of the bibliography starts from.

import type { Session } from "../../core/api/session";
import { unsavedTexts } from "../../core/change/buffers";
import { expandPath } from "../../core/disk/folders";
import type { Freshness, SourceCache } from "./cache";

const caches = new WeakMap<Session, SourceCache>();

export async function openSources(session: Session, freshness: Freshness = "fresh") {
  const [bib, options, engine] = [
    await import("./on-demand"),
    await session.options(),
    await session.engine(),
  ];
  const [{ vault }, { editor }] = [engine, session];
  await vault.current();
  /** Paths in options start at the vault. */
  const pathOf = (given: string) => expandPath(given, vault.root);
  const [paths, papersFolder] = [options.bibliography.map(pathOf), pathOf(options.bib.papers_dir)];
  let cache = caches.get(session);
  if (
    cache?.vault !== vault ||
    cache.papersFolder !== papersFolder ||
    String(cache.paths) !== String(paths)
  ) {
    cache = new bib.SourceCache(vault, paths, papersFolder);
    caches.set(session, cache);
  }
  const collection = await cache.collection(freshness);
  const { library } = collection;
  /** Where notes use the keys, or any key. */
  const uses = async (keys?: string[]) =>
    bib.usesInVault(vault, await unsavedTexts(vault, editor), library, keys);
  return { bib, options, vault, engine, editor, collection, library, paths, papersFolder, pathOf, uses };
}

export type Sources = Awaited<ReturnType<typeof openSources>>;
