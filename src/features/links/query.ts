import * as v from "valibot";
import { method } from "../../core/api/method";
import { labelOf } from "../../core/vault/labels";
import { PatternSearch } from "../../core/vault/patterns";

export const searchMethods = {
  "link.query": method({
    description:
      "Runs the Emacs regular expression of a query link over the lines of notes, or over file names.",
    params: {
      search: v.picklist(["contents", "filenames"]),
      query: v.pipe(v.string(), v.nonEmpty("must not be empty")),
    },
    async run({ search, query }, session) {
      const vault = await session.vault();
      const patterns = new PatternSearch(vault);
      const named = async () => [...(await patterns.names(query, [...vault.catalog.files.paths].sort()))];
      const hits =
        search === "contents" ? await patterns.lines(query) : (await named()).map((file) => ({ file }));
      const shown = hits
        .slice(0, 5000)
        .map(({ file, ...place }) => ({ path: vault.absolute(file), ...place, label: labelOf(file) }));
      return { total: hits.length, hits: shown };
    },
  }),
};
