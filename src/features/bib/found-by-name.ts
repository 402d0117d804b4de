import type { Claim, Session } from "../../core/api/session";
import { holds } from "../../core/vault/vault-files";
import { openSources } from "./sources";

/** The bibliography's own files, and its entries' papers. A note that holds an entry is found by its text. */
export async function foundByName(session: Session): Promise<Claim[]> {
  const { bib, vault, paths, library, collection } = await openSources(session);
  const tops = paths.map((path) => vault.pathOf(path));
  const inFolders = [...vault.catalog.files.paths].filter(
    (file) => (bib.isBibtexFile(file) || bib.isJsonFile(file)) && tops.some((top) => holds(top, file)),
  );
  const own = [
    ...paths.filter((path) => !bib.isFolder(path)),
    ...inFolders.map((file) => vault.absolute(file)),
  ];
  const papers = library.entries.flatMap((entry) =>
    collection.papers
      .of(entry)
      .map((path) => ({ path, reason: `it is a file of the source "${entry.key}"` })),
  );
  return [...own.map((path) => ({ path, reason: "it is a part of the bibliography" })), ...papers];
}
