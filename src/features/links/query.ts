import { Captions } from "../../core/vault/captions";
import { labeller } from "../../core/vault/labels";
import { PatternSearch } from "../../core/vault/patterns";
import type { Vault } from "../../core/vault/vault";

export async function runQueryLink(vault: Vault, search: "contents" | "filenames", query: string) {
  const patterns = new PatternSearch(vault);
  const named = async () => [...(await patterns.names(query, [...vault.catalog.files.paths].sort()))];
  const hits =
    search === "contents" ? await patterns.lines(query) : (await named()).map((file) => ({ file }));
  const [labelled, captions] = [labeller(vault), new Captions(vault)];
  const shown = hits.slice(0, 5000).map(({ file, ...place }) => ({
    path: vault.absolute(file),
    ...place,
    ...labelled(file),
    ...("text" in place && { prose: captions.prose(file, String(place.text).trim()) }),
  }));
  return { total: hits.length, hits: shown };
}
