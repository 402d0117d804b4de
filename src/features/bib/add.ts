import { join } from "node:path";
import { stateFolder } from "../../core/disk/folders";
import type { Lease } from "../../core/disk/lease";
import { withLock } from "../../core/disk/lock";
import { UserError } from "../../core/errors";
import type { Sources } from "./sources";

/** Two editors that capture at once must not both find a key free. */
const exclusively = <T>(work: (lease: Lease) => Promise<T>) =>
  withLock(join(stateFolder(), "bibliography.lock"), work);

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

export function addToBibliography(
  open: () => Promise<Sources>,
  bibtex: string,
  { newKeys, dryRun, staged }: Adding,
) {
  return exclusively(async (lease) => {
    const sources = await open();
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
    lease.check();
    if (appends) {
      return { keys, warnings, path: to, line: await bib.appendBibtex(to, content, options.legacy_encoding) };
    }
    const path = await bib.freeName(to, bib.fileStem(keys[0] ?? ""), ".bib");
    await bib.createFile(sources.engine, path, `${content.trim()}\n`);
    return { keys, warnings, path, line: 1 };
  });
}
