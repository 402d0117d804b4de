import type { Block } from "./read/source";
import type { Definition } from "./strings";
import { isVerbatim, SYNONYMS } from "./text/fields";
import { fromLatex } from "./text/latex";
import { type Names, parseNames } from "./text/names";

/** One entry of the library. Its LaTeX is turned into text only when it is asked for. */
export class Entry {
  /** In LaTeX, with @string names expanded and, once the library is whole, inherited fields added. */
  readonly latex = new Map<string, string>();
  /** The @string definitions that its own text uses. */
  readonly strings: Definition[] = [];
  /** The entries that it takes fields from. */
  readonly parents: Entry[] = [];
  private people?: Names;

  constructor(
    readonly block: Block,
    readonly file: string,
  ) {}

  get key(): string {
    return this.block.key;
  }

  get type(): string {
    return this.block.type;
  }

  /** A field as text, under either of its names; "" if there is none. */
  field(name: string): string {
    const value = this.latex.get(name) ?? this.latex.get(SYNONYMS.get(name) ?? "") ?? "";
    // A file's name may hold two spaces in a row, so only line breaks are folded there.
    return isVerbatim(name)
      ? value
          .split(/[\r\n]+/)
          .map((line) => line.trim())
          .join(" ")
          .trim()
      : fromLatex(value);
  }

  get fields(): Record<string, string> {
    return Object.fromEntries(Array.from(this.latex.keys(), (name) => [name, this.field(name)]));
  }

  get title(): string {
    return (
      this.field("title") || this.field("shorttitle") || this.field("booktitle") || this.field("maintitle")
    );
  }

  /** Four digits if there are any, or else what is written, such as "in press". */
  get year(): string {
    const written = this.field("year") || this.field("date");
    return /(?:^-)?\d{4}/.exec(written)?.[0] ?? written;
  }

  /** Who it is cited by: its authors, or else its editors. */
  get creators(): Names {
    this.people ??= parseNames(this.latex.get("author")?.trim() || this.latex.get("editor"));
    return this.people;
  }
}
