import * as v from "valibot";
import { method } from "../../../core/api/method";
import { optionalFlag, optionalText } from "../../../core/api/params";
import { UserError } from "../../../core/errors";
import { downloadPaper, fileStaged, stagedFiles } from "../papers/filing";
import { openSources } from "../sources";

export const paperMethods = {
  "bib.staged": method({
    description: "The PDFs and .bib files that wait in `bib.stage_dir`, newest first.",
    params: {},
    run: async (_, session) => stagedFiles(await openSources(session, "auto")),
  }),

  "bib.file": method({
    description:
      "Moves a PDF to the papers folder under `key`, or a one-entry .bib file into the bibliography.",
    params: { path: v.string(), key: optionalText, generate_key: optionalFlag, dry_run: optionalFlag },
    run: (params, session) => fileStaged(() => openSources(session), params),
  }),

  "bib.download": method({
    description: "Downloads an entry's PDF to the papers folder, with `BibDownload` events on the way.",
    params: { key: v.string() },
    run: async ({ key }, session) => downloadPaper(await openSources(session), key),
  }),

  "bib.send": method({
    description:
      "Runs `bib.send_command` on an entry's first PDF, or on the one of its files that `path` names.",
    params: { key: v.string(), path: optionalText },
    async run({ key, path: given }, session) {
      const { bib, collection, options, pathOf } = await openSources(session);
      const files = collection.papers.of(collection.entry(key));
      const path = files.find((file) => (given ? file === pathOf(given) : bib.isPdf(file)));
      if (!path) throw new UserError(`"${key}" has no ${given ? `file ${given}` : "PDF"}`);
      await bib.sendFile(options.bib.send_command, path);
      return { key, path };
    },
  }),
};
