import * as v from "valibot";
import { method } from "../../../core/api/method";
import { optionalFlag } from "../../../core/api/params";
import { addToBibliography } from "../add";
import { createLiteratureNote } from "../notes/create";
import { openSources } from "../sources";

export const addingMethods = {
  "bib.capture": method({
    description: "Checks BibTeX, then appends it to the bibliography or keeps it in a new literature note.",
    params: {
      text: v.string(),
      generate_key: optionalFlag,
      to: v.optional(v.picklist(["bibliography", "note"]), "bibliography"),
      dry_run: optionalFlag,
    },
    async run({ text: given, generate_key, to, dry_run }, session) {
      if (to === "bibliography")
        return addToBibliography(() => openSources(session), given, {
          newKeys: generate_key,
          dryRun: dry_run,
        });
      const sources = await openSources(session, dry_run ? "auto" : "fresh");
      const { entries, text, warnings } = await sources.bib.prepareCapture(
        given,
        sources.library,
        generate_key,
      );
      const keys = entries.map(({ key }) => key);
      if (dry_run) return { keys, warnings, text };
      return { keys, warnings, ...(await createLiteratureNote(sources, entries, { bibtex: text })) };
    },
  }),
};
