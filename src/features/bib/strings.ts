// @string definitions. They hold from where they stand, across files, as in BibTeX.
import type { Value } from "./read/fields";
import { type Block, quoted } from "./read/source";

export interface Definition {
  name: string;
  value: string;
  block: Block;
  /** Its place among all definitions. */
  order: number;
  uses: Definition[];
  /** The definition of the same name that it replaces. */
  before?: Definition;
}

const MONTHS = new Map(
  "January February March April May June July August September October November December"
    .split(" ")
    .map((month) => [month.slice(0, 3).toLowerCase(), month]),
);

/** Crossref and some publishers write `month = June` or `month = Sept`. */
function monthOf(name: string): string | undefined {
  const month = MONTHS.get(name.slice(0, 3));
  return month?.toLowerCase().startsWith(name) ? month : undefined;
}

/** Thirty definitions that each double the one before would fill the memory. */
export const MAX_EXPANSION = 1_000_000;

export class Strings {
  private readonly latest = new Map<string, Definition>();
  readonly blocks: Block[] = [];
  /** How many there are so far. An entry keeps this number as its place among them. */
  count = 0;

  define(block: Block, report: (message: string) => void): void {
    this.blocks.push(block);
    for (const [name, written] of block.fields.pairs()) {
      const order = this.count++;
      const [value, uses] = [this.expand(written, order, report), this.usedBy([written], order)];
      this.latest.set(name, { name, value, block, uses, order, before: this.latest.get(name) });
    }
  }

  /** An unknown name stands for itself. */
  expand(value: Value, place: number, report?: (message: string) => void): string {
    if (typeof value === "string") return value;
    let text = "";
    for (const part of value) {
      const known =
        typeof part === "string" ? part : (this.at(part.name, place)?.value ?? monthOf(part.name));
      const { name } = part as { name: string };
      if (known === undefined) report?.(`uses the undefined @string ${quoted(name)}`);
      text += known ?? name;
      if (text.length <= MAX_EXPANSION) continue;
      report?.("expands to over a million characters");
      return "";
    }
    return text;
  }

  usedBy(values: Value[], place: number): Definition[] {
    return values
      .flat()
      .flatMap((part) => (typeof part === "string" ? [] : (this.at(part.name, place) ?? [])));
  }

  /** In a folder the file of definitions need not come first, so with none before, the first after counts. */
  private at(name: string, place: number): Definition | undefined {
    let definition = this.latest.get(name);
    while (definition?.before && definition.order >= place) definition = definition.before;
    return definition;
  }
}
