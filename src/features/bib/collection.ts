// The library together with the notes and papers that belong to its entries, at one moment.
import { UserError } from "../../core/errors";
import type { Entry } from "./entry";
import type { Library } from "./library";
import { arxivIdOf, doiOf, urlOf } from "./links";
import type { LiteratureNote } from "./notes/literature";
import type { Papers } from "./papers";
import { quoted } from "./read/source";

/** Outlives a collection, as entries do. */
const linked = new WeakMap<Entry, boolean>();

export class Collection {
  private readonly notesByEntry = new Map<Entry, string[]>();

  constructor(
    readonly library: Library,
    readonly notes: LiteratureNote[],
    readonly papers: Papers,
  ) {
    for (const { path, references, source } of notes) {
      // A note that holds an entry is about it, with or without a `reference` line.
      const held =
        source?.blocks.map(({ key }) => key).filter((key) => library.get(key)?.file === path) ?? [];
      for (const entry of new Set([...references, ...held].map((key) => library.get(key)))) {
        if (entry) this.notesByEntry.set(entry, [...this.notesOf(entry), path]);
      }
    }
  }

  /** Throws if there is none. */
  entry(key: string): Entry {
    const { library } = this;
    const entry = library.get(key);
    if (entry) return entry;
    const skipped = library.problems.find(({ message }) =>
      message.startsWith(`entry ${quoted(key)} is skipped`),
    );
    if (skipped) throw new UserError(`${skipped.file}, line ${skipped.line}: ${skipped.message}`);
    const other = library.inAnyCase(key);
    const unread = library.problems.find(({ message }) => message.startsWith("the file "));
    const hint = [
      other && `did you mean ${quoted(other.key)}?`,
      unread && `${unread.file}: ${unread.message}`,
      library.entries.length === 0 && "the bibliography is empty",
    ].find(Boolean);
    throw new UserError(`unknown key ${quoted(key)}${hint ? `; ${hint}` : ""}`);
  }

  /** Absolute paths. */
  notesOf(entry: Entry): string[] {
    return this.notesByEntry.get(entry) ?? [];
  }

  hasLink(entry: Entry): boolean {
    const known = linked.get(entry) ?? Boolean(doiOf(entry) ?? urlOf(entry) ?? arxivIdOf(entry));
    linked.set(entry, known);
    return known;
  }
}
