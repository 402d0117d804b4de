// What every method of this folder starts from.

import type { Session } from "../../core/api/session";
import { unsavedTexts } from "../../core/change/buffers";
import { expandPath } from "../../core/disk/folders";
import type { Freshness, Shelf } from "./cache";

const shelves = new WeakMap<Session, Shelf>();

export async function openSources(session: Session, freshness: Freshness = "fresh") {
  const [bib, options, vault] = [await import("./on-demand"), await session.options(), await session.vault()];
  /** Paths in options start at the vault. */
  const pathOf = (given: string) => expandPath(given, vault.root);
  const [paths, papersFolder] = [options.bibliography.map(pathOf), pathOf(options.bib.papers_dir)];
  let shelf = shelves.get(session);
  if (
    shelf?.vault !== vault ||
    shelf.papersFolder !== papersFolder ||
    String(shelf.paths) !== String(paths)
  ) {
    shelf = new bib.Shelf(vault, paths, papersFolder);
    shelves.set(session, shelf);
  }
  const collection = await shelf.collection(freshness);
  const { library } = collection;
  /** Where notes use the keys, or any key. */
  const uses = async (keys?: string[]) =>
    bib.usesInVault(vault, await unsavedTexts(vault, session.editor), library, keys);
  return { bib, options, vault, session, collection, library, paths, papersFolder, pathOf, uses };
}

export type Sources = Awaited<ReturnType<typeof openSources>>;
