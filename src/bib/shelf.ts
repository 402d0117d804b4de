// Keeps the library between requests, and makes a new one only when a source has changed.
import { Library } from "./library";
import { BibliographyFiles } from "./read/files";
import type { Source } from "./read/source";
import { inSlices } from "./steps";

export class Shelf {
  private readonly files = new BibliographyFiles();
  private last?: { sources: Source[]; library: Library };
  private turn: Promise<unknown> = Promise.resolve();

  /** Calls take turns, so that the second of two finds the work of the first done. */
  library(paths: readonly string[], codePage: string, inNotes: Source[] = []): Promise<Library> {
    const loading = this.turn.then(async () => {
      const sources = [...(await inSlices(this.files.read(paths, codePage))), ...inNotes];
      const { last } = this;
      const same =
        last?.sources.length === sources.length && last.sources.every((old, at) => old === sources[at]);
      this.last = same ? last : { sources, library: await inSlices(Library.of(sources)) };
      return this.last.library;
    });
    this.turn = loading.catch(() => {});
    return loading;
  }
}
