import { join } from "node:path";
import * as v from "valibot";
import { method, optionalFlag } from "../../../core/api/method";
import type { Session } from "../../../core/api/session";
import { stateFolder } from "../../../core/disk/folders";
import { withLock } from "../../../core/disk/lock";
import { UserError } from "../../../core/errors";
import { createLiteratureNote } from "../notes/create";
import { openSources, type Sources } from "../sources";

/** Two editors that capture at once must not both find a key free. */
const exclusively = <T>(work: () => Promise<T>) => withLock(join(stateFolder(), "bibliography.lock"), work);

function target({ bib, options, paths, pathOf }: Sources): string | undefined {
  const chosen = options.bib.capture_to ? pathOf(options.bib.capture_to) : undefined;
  if (
    chosen &&
    (bib.isJsonFile(chosen) || !paths.some((path) => chosen === path || chosen.startsWith(join(path, "/"))))
  ) {
    throw new UserError(`bib.capture_to, ${chosen}, must be a .bib file or folder of the bibliography`);
  }
  return chosen ?? paths.find((path) => !bib.isJsonFile(path));
}

interface Adding {
  newKeys: boolean;
  dryRun?: boolean;
  /** The name of the file that the text is from: it must hold one entry, and its comments are kept. */
  staged?: string;
}

export function addToBibliography(session: Session, bibtex: string, { newKeys, dryRun, staged }: Adding) {
  return exclusively(async () => {
    const sources = await openSources(session);
    const { bib, library, options } = sources;
    const { entries, text, whole, warnings } = await bib.prepareCapture(bibtex, library, newKeys);
    const keys = entries.map(({ key }) => key);
    if (staged && keys.length > 1) throw new UserError(`${staged} holds ${keys.length} entries, not one`);
    const [content, to] = [staged ? whole : text, target(sources)];
    if (!to) throw new UserError('the "bibliography" option names no .bib file or folder to add to');
    const appends = bib.isBibtexFile(to) || (!bib.isFolder(to) && (await bib.exists(to)));
    if (dryRun) {
      if (appends) await bib.checkAppend(to, content, options.legacy_encoding);
      return { keys, warnings, text, path: to };
    }
    if (appends) {
      return { keys, warnings, path: to, line: await bib.appendBibtex(to, content, options.legacy_encoding) };
    }
    const path = await bib.freeName(to, bib.fileStem(keys[0] ?? ""), ".bib");
    await bib.createFile(await session.engine(), path, `${content.trim()}\n`);
    return { keys, warnings, path, line: 1 };
  });
}

export const captureMethods = {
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
        return addToBibliography(session, given, { newKeys: generate_key, dryRun: dry_run });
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
