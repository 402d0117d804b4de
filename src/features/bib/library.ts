// All sources as one set of entries. It never changes: a changed file makes a new library.
import { Entry } from "./entry";
import { Inheritance } from "./inherit";
import { type Problem, quoted, type Source } from "./read/source";
import { forEach, type Steps } from "./steps";
import { Strings } from "./strings";
import { keysIn } from "./text/fields";

export class Library {
  /** In the order of their files; of two with one key, only the first. */
  readonly entries: Entry[] = [];
  readonly preambles: Entry[] = [];
  readonly problems: Problem[] = [];
  readonly strings = new Strings();
  private readonly byKey = new Map<string, Entry>();
  private byLowerCase?: Map<string, Entry>;

  static *of(sources: readonly Source[]): Steps<Library> {
    const library = new Library();
    for (const { file, blocks, problems } of sources) {
      for (const problem of problems) library.problems.push(problem);
      yield* forEach(blocks, (block) => library.add(new Entry(block, file, library.strings)));
    }
    yield* forEach(library.entries, (entry) => library.addAliases(entry));
    const inheritance = new Inheritance(library);
    yield* forEach(library.entries, (entry) => {
      entry.checkStrings((message) => library.report(entry, message));
      inheritance.complete(entry);
    });
    const rank = new Map(sources.map(({ file }, index) => [file, index]));
    library.problems.sort((a, b) => (rank.get(a.file) ?? 0) - (rank.get(b.file) ?? 0) || a.line - b.line);
    return library;
  }

  /** By its key, or by an alias in its `ids`. */
  get(key: string): Entry | undefined {
    return this.byKey.get(key) ?? this.byKey.get(key.normalize());
  }

  /** BibTeX takes keys that differ only in case for the same. */
  inAnyCase(key: string): Entry | undefined {
    this.byLowerCase ??= new Map(Array.from(this.byKey, ([name, entry]) => [name.toLowerCase(), entry]));
    return this.byLowerCase.get(key.normalize().toLowerCase());
  }

  report({ file, block, key, type }: Entry, message: string): void {
    this.problems.push({
      file,
      line: block.line,
      message: `${key ? `entry ${quoted(key)}` : `@${type}`} ${message}`,
    });
  }

  private add(entry: Entry): void {
    if (entry.type === "string") this.strings.define(entry.block, (message) => this.report(entry, message));
    else if (entry.type === "preamble") this.preambles.push(entry);
    else this.admit(entry);
  }

  private addAliases(entry: Entry): void {
    for (const alias of keysIn(entry.latex("ids")))
      if (!this.get(alias)) this.byKey.set(alias.normalize(), entry);
  }

  private admit(entry: Entry): void {
    const key = entry.key.normalize();
    const first = this.byKey.get(key);
    if (first) {
      const place = `${first.file === entry.file ? "" : `${first.file}, `}line ${first.block.line}`;
      this.report(entry, `is skipped: it is a duplicate of the key at ${place}`);
    } else {
      this.byKey.set(key, entry);
      this.entries.push(entry);
    }
  }
}
