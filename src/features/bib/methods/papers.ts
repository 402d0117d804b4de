import fs from "node:fs/promises";
import { basename, join } from "node:path";
import * as v from "valibot";
import { method, optionalFlag, optionalText } from "../../../core/api/method";
import { unsavedTexts } from "../../../core/change/buffers";
import { attempt, ifMissing, UserError } from "../../../core/errors";
import { findBacklinks } from "../../../core/vault/backlinks";
import { openSources, type Sources } from "../sources";
import { addToBibliography } from "./capture";

const PROGRESS_MS = 100;

async function fileEntry(sources: Sources, path: string, newKey: boolean, dryRun: boolean) {
  const { bib, options, session, paths, library } = sources;
  if (bib.isOneOf(path, [...paths, ...library.entries.map(({ file }) => file)])) {
    throw new UserError(`${path} is in the bibliography already`);
  }
  const text = await attempt(`read ${path}`, async () => bib.readStaged(path, options.legacy_encoding));
  const added = await addToBibliography(session, text, {
    newKeys: newKey,
    dryRun,
    staged: basename(path),
  });
  if (!dryRun) await bib.removeFile(await session.engine(), path);
  return added;
}

/** Refuses a move after which an entry or a note would point at nothing. */
async function checkMove({ bib, collection, library, session, vault }: Sources, from: string, to: string) {
  const { size } = await attempt(`read ${from}`, () => fs.stat(from));
  // A browser holds the name with an empty file until its download is done.
  if (size === 0) throw new UserError(`${from} is empty; is it still being downloaded?`);
  const owner = library.entries.find(
    (entry) => entry.latex("file") && bib.isOneOf(from, collection.papers.named(entry)),
  );
  if (owner) throw new UserError(`${from} stays where it is: the file field of "${owner.key}" names it`);
  const source = vault.pathOf(from);
  if (vault.hides(source) || !vault.hides(vault.pathOf(to))) return;
  const [link] = await findBacklinks(vault, [source], await unsavedTexts(vault, session.editor));
  if (link) throw new UserError(`${from} stays in the vault: ${basename(link.path)} links to it`);
}

export const paperMethods = {
  "bib.staged": method({
    description: "The PDFs and .bib files that wait in `bib.stage_dir`, newest first.",
    params: {},
    async run(_, session) {
      const { bib, options, pathOf, paths } = await openSources(session, "auto");
      const folder = pathOf(options.bib.stage_dir);
      const names = (await attempt(`read ${folder}`, () => fs.readdir(folder).catch(ifMissing))) ?? [];
      const files = [];
      for (const path of names.filter((name) => !name.startsWith(".")).map((name) => join(folder, name))) {
        const kind = bib.isPdf(path) ? "pdf" : bib.isBibtexFile(path) && !paths.includes(path) && "bib";
        const stats = kind ? await fs.stat(path).catch(() => undefined) : undefined;
        if (stats?.isFile()) files.push({ path, kind, modified: stats.mtime.toISOString() });
      }
      return { folder, files: files.sort((a, b) => b.modified.localeCompare(a.modified)) };
    },
  }),

  "bib.file": method({
    description:
      "Moves a PDF to the papers folder under `key`, or a one-entry .bib file into the bibliography.",
    params: { path: v.string(), key: optionalText, generate_key: optionalFlag, dry_run: optionalFlag },
    async run({ path: given, key, generate_key, dry_run }, session) {
      const sources = await openSources(session);
      const { bib, collection, library, papersFolder, pathOf } = sources;
      const from = pathOf(given);
      if (bib.isBibtexFile(from)) return fileEntry(sources, from, generate_key, dry_run);
      if (!bib.isPdf(from)) throw new UserError(`${given} is neither a PDF nor a .bib file`);
      if (key === undefined) throw new UserError('parameter "key" is missing');
      const entry = collection.entry(key);
      if (bib.isOneOf(from, collection.papers.of(entry)))
        throw new UserError(`${from} is a file of "${key}" already`);
      // Zotero tells twins apart as `KEY-2`, and that entry would take the file for its own.
      const stems = new Set(library.entries.map((other) => bib.fileStem(other.key)));
      const path = await bib.freeName(papersFolder, bib.fileStem(entry.key), ".pdf", stems);
      await checkMove(sources, from, path);
      if (!dry_run) await bib.moveFile(await session.engine(), from, path);
      return { keys: [entry.key], path, warnings: [] };
    },
  }),

  "bib.download": method({
    description: "Downloads an entry's PDF to the papers folder, with `BibDownload` events on the way.",
    params: { key: v.string() },
    async run({ key: given }, session) {
      const { bib, collection, options, papersFolder } = await openSources(session);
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
          session.editor.emit("BibDownload", { key, received, total });
        },
      });
      await bib.createFile(await session.engine(), path, bytes);
      return { key, path, url, bytes: bytes.length };
    },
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
