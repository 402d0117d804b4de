// @string definitions. They hold from where they stand, across files, as in BibTeX.
import { type Block, quoted, type Value } from "./read/source";

export interface Definition {
  name: string;
  value: string;
  block: Block;
  /** Its place among all definitions. */
  order: number;
  uses: Definition[];
}

const MONTHS = new Map(
  "January February March April May June July August September October November December"
    .split(" ")
    .map((month) => [month.slice(0, 3).toLowerCase(), month]),
);

/** Thirty definitions that each double the one before would fill the memory. */
export const MAX_EXPANSION = 1_000_000;

export class Strings {
  private readonly inForce = new Map<string, Definition>();
  readonly blocks: Block[] = [];
  count = 0;

  define(block: Block, report: (message: string) => void): void {
    this.blocks.push(block);
    for (const [name, written] of block.fields) {
      const uses: Definition[] = [];
      const value = this.expand(written, uses, report);
      this.inForce.set(name, { name, value, block, uses, order: this.count++ });
    }
  }

  knowsAll(block: Block): boolean {
    for (const value of block.fields.values()) {
      if (typeof value === "string") continue;
      for (const part of value) {
        if (typeof part !== "string" && !this.inForce.has(part.name) && !MONTHS.has(part.name)) return false;
      }
    }
    return true;
  }

  /** Adds the definitions that it used to `used`. An unknown name stands for itself. */
  expand(value: Value, used: Definition[], report: (message: string) => void): string {
    if (typeof value === "string") return value;
    let text = "";
    for (const part of value) {
      text += typeof part === "string" ? part : this.lookUp(part.name, used, report);
      if (text.length <= MAX_EXPANSION) continue;
      report("expands to over a million characters");
      return "";
    }
    return text;
  }

  private lookUp(name: string, used: Definition[], report: (message: string) => void): string {
    const definition = this.inForce.get(name);
    if (definition) used.push(definition);
    // Crossref and some publishers write `month = June` or `month = Sept`.
    const month = definition ? undefined : MONTHS.get(name.slice(0, 3));
    const value = definition?.value ?? (month?.toLowerCase().startsWith(name) ? month : undefined);
    if (value === undefined) report(`uses the undefined @string ${quoted(name)}`);
    return value ?? name;
  }
}
