// Keeps what is known of the sources between requests, and looks at the disk no more than each one needs.

import { dirname } from "node:path";
import type { Vault } from "../../core/vault/vault";
import { Collection } from "./collection";
import { Library } from "./library";
import { readLiterature } from "./notes/literature";
import { Papers } from "./papers";
import { BibliographyFiles, stampOf } from "./read/files";
import type { Source } from "./read/source";
import { inSlices } from "./steps";

/**
 * "fresh" scans the vault and every folder. "quick", for keystrokes, does so only if a few time stamps
 * say that something changed, and otherwise now and then in the background. "auto" is quick in a run of calls.
 */
export type Freshness = "fresh" | "quick" | "auto";

const RUN_MS = 1000;
const MAX_AGE_MS = 10_000;
/** Each costs every keystroke a look at the disk. */
const MAX_STAMPS = 64;

interface Loaded {
  collection: Collection;
  sources: Source[];
  /** The time stamps that a quick look compares, by path. */
  stamps: Map<string, string>;
  filesVersion: number;
  staleAt: number;
}

export class SourceCache {
  private readonly files = new BibliographyFiles();
  private loaded?: Loaded;
  private queue: Promise<unknown> = Promise.resolve();
  private lastUse = Number.NEGATIVE_INFINITY;

  /** Paths are absolute. */
  constructor(
    readonly vault: Vault,
    readonly paths: readonly string[],
    readonly papersFolder: string,
  ) {}

  /** Call `vault.files` first. */
  async collection(freshness: Freshness): Promise<Collection> {
    const isQuick =
      freshness === "quick" || (freshness === "auto" && performance.now() - this.lastUse < RUN_MS);
    const collection = (isQuick && this.unchanged()) || (await this.enqueue(isQuick));
    if (freshness !== "quick") this.lastUse = performance.now();
    return collection;
  }

  private unchanged(): Collection | undefined {
    const { version } = this.vault.catalog.files;
    const { loaded } = this;
    if (loaded?.filesVersion !== version) return undefined;
    for (const [path, stamp] of loaded.stamps) if (stampOf(path) !== stamp) return undefined;
    if (performance.now() > loaded.staleAt) {
      loaded.staleAt = performance.now() + MAX_AGE_MS;
      // An error comes up again for the next caller that waits.
      this.enqueue(false).catch(() => {});
    }
    return loaded.collection;
  }

  /** Keystrokes that came during a load find it done. */
  private enqueue(isQuick: boolean): Promise<Collection> {
    const loading = this.queue.then(async () => (isQuick && this.unchanged()) || this.load());
    this.queue = loading.catch(() => {});
    return loading;
  }

  private async load(): Promise<Collection> {
    const { vault, loaded: before } = this;
    const started = performance.now();
    // Stamps come first: what changes during the load then counts as changed after it.
    const watched = [...this.paths, this.papersFolder, ...(before?.stamps.keys() ?? [])];
    const early = new Map(watched.map((path) => [path, stampOf(path)]));
    const filesVersion = (await vault.files()).version;
    const [inFiles, notes] = await Promise.all([
      inSlices(this.files.read(this.paths, vault.options.legacy_encoding)),
      readLiterature(vault, before?.collection.notes ?? []),
    ]);
    const sources = [...inFiles, ...notes.flatMap((note) => note.source ?? [])];
    const same =
      before?.sources.length === sources.length && before.sources.every((old, at) => old === sources[at]);
    const library = same ? before.collection.library : await inSlices(Library.of(sources));
    const collection = new Collection(library, notes, await inSlices(Papers.of(library, this.papersFolder)));

    const files = sources.map(({ file }) => file);
    const folders = inFiles.flatMap(({ file }) => (this.paths.includes(file) ? [] : dirname(file)));
    const paths = new Set([
      ...this.paths,
      this.papersFolder,
      ...folders,
      ...files,
      ...notes.map(({ path }) => path),
    ]);
    const stamps = new Map(
      [...paths].slice(0, MAX_STAMPS).map((path) => [path, early.get(path) ?? stampOf(path)]),
    );
    // In a huge vault, scans must not take more than a small share of the time.
    const staleAt = performance.now() + Math.max(MAX_AGE_MS, 50 * (performance.now() - started));
    this.loaded = { collection, sources, stamps, filesVersion, staleAt };
    return collection;
  }
}
