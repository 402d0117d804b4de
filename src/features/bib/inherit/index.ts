// Ties each entry to its parents, parents first.
import type { Entry } from "../entry";
import { quoted } from "../read/source";
import { type Family, inheritXdata } from "./xdata";

const MAX_GENERATIONS = 100;

/** Where parents are looked up, and where it is reported that one is missing. */
interface Parents {
  get(key: string): Entry | undefined;
  inAnyCase(key: string): Entry | undefined;
  report(entry: Entry, message: string): void;
}

export class Inheritance implements Family {
  /** For each entry that is done, how many generations stand above it. */
  private readonly generations = new Map<Entry, number>();
  /** The entries being completed, each waiting for the next. */
  private readonly waiting: Entry[] = [];

  constructor(private readonly library: Parents) {}

  complete(entry: Entry): void {
    if (this.generations.has(entry)) return;
    const [key, usesXdata] = [entry.latex("crossref")?.trim(), /xdata/i.test(entry.block.text)];
    if (!key && !usesXdata) return void this.generations.set(entry, 0);
    this.waiting.push(entry);
    if (usesXdata) inheritXdata(entry, this);
    if (key) entry.crossref = this.parent(entry, key, "crossref");
    this.waiting.pop();
    this.generations.set(
      entry,
      entry.parents.reduce((most, parent) => Math.max(most, this.above(parent) + 1), 0),
    );
  }

  private above(entry: Entry): number {
    return this.generations.get(entry) ?? 0;
  }

  parent(child: Entry, key: string, field: "xdata" | "crossref"): Entry | undefined {
    const parent = this.library.get(key) ?? this.library.inAnyCase(key);
    const refuse = (cause: string) => void this.report(child, `has the ${field} ${quoted(key)}, ${cause}`);
    if (!parent) return refuse("which is not in the bibliography");
    if (field === "xdata" && parent.type !== "xdata") return refuse("which is not an @xdata entry");
    const circleAt = this.waiting.indexOf(parent);
    if (circleAt >= 0) {
      const circle = [...this.waiting.slice(circleAt), parent].map((entry) => entry.key);
      return refuse(`which closes a cycle: ${circle.join(" → ")}`);
    }
    if (this.waiting.length < MAX_GENERATIONS) this.complete(parent);
    if (!this.generations.has(parent) || this.above(parent) >= MAX_GENERATIONS) {
      return refuse(`in a chain over ${MAX_GENERATIONS} long`);
    }
    if (!child.parents.includes(parent)) child.parents = [...child.parents, parent];
    return parent;
  }

  report(entry: Entry, message: string): void {
    this.library.report(entry, message);
  }
}
