import { inherited, MAPPED_FIELDS } from "./inherit/crossref";
import type { Block } from "./read/source";
import type { Definition, Strings } from "./strings";
import { isVerbatim, SYNONYMS } from "./text/fields";
import { fromLatex } from "./text/latex";
import { type Names, parseNames } from "./text/names";

const NONE: readonly Entry[] = [];

/** One entry of the library. A field is expanded, inherited and turned into text only when it is asked for. */
export class Entry {
  /** The entries that it takes fields from: its @xdata, and its crossref. */
  parents: readonly Entry[] = NONE;
  crossref?: Entry;
  /** What @xdata has set, in place of its own. */
  overrides?: Map<string, string>;
  private people?: Names;
  private shownTitle?: string;
  private shownYear?: string;
  private readonly place: number;

  constructor(
    readonly block: Block,
    readonly file: string,
    private readonly strings: Strings,
  ) {
    this.place = strings.count;
  }

  /** The @string definitions that its own text uses. */
  get definitions(): Definition[] {
    return this.strings.usedBy(this.block.fields.values, this.place);
  }

  checkStrings(report: (message: string) => void): void {
    for (const value of this.block.fields.values) this.strings.expand(value, this.place, report);
  }

  /** A field in LaTeX. */
  latex(name: string): string | undefined {
    const value = this.overrides?.get(name) ?? this.block.fields.get(name);
    if (value !== undefined) return this.strings.expand(value, this.place);
    return this.crossref && inherited(this, this.crossref, name);
  }

  get fieldNames(): string[] {
    const offered = this.crossref ? [...MAPPED_FIELDS, ...this.crossref.fieldNames] : [];
    const names = new Set([...this.block.fields.names, ...(this.overrides?.keys() ?? []), ...offered]);
    return [...names].filter((name) => this.latex(name) !== undefined);
  }

  get key(): string {
    return this.block.key;
  }

  get type(): string {
    return this.block.type;
  }

  /** A field as text, under either of its names; "" if there is none. */
  field(name: string): string {
    const value = this.latex(name) ?? this.latex(SYNONYMS.get(name) ?? name);
    if (!value) return "";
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
    return Object.fromEntries(this.fieldNames.map((name) => [name, this.field(name)]));
  }

  get title(): string {
    this.shownTitle ??=
      this.field("title") || this.field("shorttitle") || this.field("booktitle") || this.field("maintitle");
    return this.shownTitle;
  }

  /** Four digits if there are any, or else what is written, such as "in press". */
  get year(): string {
    this.shownYear ??= (this.field("year") || this.field("date")).replace(/^.*?((?:^-)?\d{4}).*$/, "$1");
    return this.shownYear;
  }

  /** Who it is cited by: its authors, or else its editors. */
  get creators(): Names {
    this.people ??= parseNames(this.latex("author")?.trim() || this.latex("editor"));
    return this.people;
  }
}
