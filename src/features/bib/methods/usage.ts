import * as v from "valibot";
import { method } from "../../../core/api/method";
import { optionalFlag } from "../../../core/api/params";
import { labeller } from "../../../core/vault/labels";
import { openSources } from "../sources";

export const usageMethods = {
  "bib.citing": method({
    description: "Each place where a note cites an entry, under its key or an alias.",
    params: { key: v.string(), labels: optionalFlag },
    async run({ key, labels }, session) {
      const { bib, library, uses, vault } = await openSources(session, "auto");
      const entry = library.get(key);
      const keys = entry ? [entry.key, ...bib.keysIn(entry.field("ids"))] : [key];
      const isIt = (other: string) => (entry ? library.get(other) === entry : other === key);
      const found = (await uses(keys)).filter((use) => use.form !== "reference" && isIt(use.key));
      const labelled = labeller(vault);
      return labels ? found.map((use) => ({ ...use, ...labelled(vault.pathOf(use.path)) })) : found;
    },
  }),

  "bib.dead": method({
    description: "Each place where a note cites or refers to a key that is not in the bibliography.",
    params: {},
    run: async (_, session) => (await (await openSources(session)).uses()).filter((use) => !use.known),
  }),

  "bib.orphans": method({
    description: "The PDFs in the papers folder that belong to no entry.",
    params: {},
    async run(_, session) {
      const { collection, library } = await openSources(session);
      const { papers } = collection;
      const named = new Set(
        papers.orphans.length > 0 ? library.entries.flatMap((entry) => papers.of(entry)) : [],
      );
      return papers.orphans.filter((path) => !named.has(path));
    },
  }),
};
