import fs from "node:fs/promises";
import { basename, join } from "node:path";
import { openBuffers, unsavedTexts } from "../../../core/change/buffers";
import { attempt, ifMissing, UserError } from "../../../core/errors";
import { findBacklinks } from "../../../core/vault/backlinks";
import { addToBibliography } from "../add";
import type { Sources } from "../sources";

const PROGRESS_MS = 100;

async function fileEntry(
  sources: Sources,
  open: () => Promise<Sources>,
  path: string,
  newKey: boolean,
  dryRun: boolean,
) {
  const { bib, options, engine, paths, library } = sources;
  if (bib.isOneOf(path, [...paths, ...library.entries.map(({ file }) => file)])) {
    throw new UserError(`${path} is in the bibliography already`);
  }
  const text = await attempt(`read ${path}`, async () => bib.readStaged(path, options.legacy_encoding));
  const added = await addToBibliography(open, text, {
    newKeys: newKey,
    dryRun,
    staged: basename(path),
  });
  if (!dryRun) await bib.removeFile(engine, path);
  return added;
}

/** Refuses a move after which an entry or a note would point at nothing. */
async function checkMove({ bib, collection, library, editor, vault }: Sources, from: string, to: string) {
  const { size } = await attempt(`read ${from}`, () => fs.stat(from));
  // A browser holds the name with an empty file until its download is done.
  if (size === 0) throw new UserError(`${from} is empty; is it still being downloaded?`);
  const owner = library.entries.find(
    (entry) => entry.latex("file") && bib.isOneOf(from, collection.papers.named(entry)),
  );
  if (owner) throw new UserError(`${from} stays where it is: the file field of "${owner.key}" names it`);
  const source = vault.pathOf(from);
  if (vault.hides(source) || !vault.hides(vault.pathOf(to))) return;
  const unsaved = await unsavedTexts(vault, editor, await openBuffers(vault, editor));
  const [link] = await findBacklinks(vault, [source], unsaved);
  if (link) throw new UserError(`${from} stays in the vault: ${basename(link.path)} links to it`);
}

export async function stagedFiles({ bib, options, pathOf, paths }: Sources) {
  const folder = pathOf(options.bib.stage_dir);
  const names = (await attempt(`read ${folder}`, () => fs.readdir(folder).catch(ifMissing))) ?? [];
  const files = [];
  for (const path of names.filter((name) => !name.startsWith(".")).map((name) => join(folder, name))) {
    const kind = bib.isPdf(path) ? "pdf" : bib.isBibtexFile(path) && !paths.includes(path) && "bib";
    const stats = kind ? await fs.stat(path).catch(() => undefined) : undefined;
    if (stats?.isFile()) files.push({ path, kind, modified: stats.mtime.toISOString() });
  }
  return { folder, files: files.sort((a, b) => b.modified.localeCompare(a.modified)) };
}

export async function fileStaged(
  open: () => Promise<Sources>,
  {
    path: given,
    key,
    generate_key,
    dry_run,
  }: { path: string; key?: string; generate_key: boolean; dry_run: boolean },
) {
  const sources = await open();
  const { bib, collection, library, papersFolder, pathOf } = sources;
  const from = pathOf(given);
  if (bib.isBibtexFile(from)) return fileEntry(sources, open, from, generate_key, dry_run);
  if (!bib.isPdf(from)) throw new UserError(`${given} is neither a PDF nor a .bib file`);
  if (key === undefined) throw new UserError('parameter "key" is missing');
  const entry = collection.entry(key);
  if (bib.isOneOf(from, collection.papers.of(entry)))
    throw new UserError(`${from} is a file of "${key}" already`);
  // Zotero tells twins apart as `KEY-2`, and that entry would take the file for its own.
  const stems = new Set(library.entries.map((other) => bib.fileStem(other.key)));
  const path = await bib.freeName(papersFolder, bib.fileStem(entry.key), ".pdf", stems);
  await checkMove(sources, from, path);
  if (!dry_run) await bib.moveFile(sources.engine, from, path);
  return { keys: [entry.key], path, warnings: [] };
}

export async function downloadPaper(
  { bib, collection, options, papersFolder, engine, editor }: Sources,
  given: string,
) {
  const entry = collection.entry(given);
  const { key } = entry;
  const path = join(papersFolder, `${bib.fileStem(key)}.pdf`);
  if (await bib.exists(path)) throw new UserError(`${path} already exists`);
  let due = 0;
  const { url, bytes } = await bib.downloadPdf(entry, {
    urls: options.bib.urls,
    seconds: options.bib.download_seconds,
    megabytes: options.bib.download_megabytes,
    progress(received, total) {
      if (performance.now() < due) return;
      due = performance.now() + PROGRESS_MS;
      editor.emit("BibDownload", { key, received, total });
    },
  });
  await bib.createFile(engine, path, bytes);
  return { key, path, url, bytes: bytes.length };
}
