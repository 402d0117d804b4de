// Completes each entry from its parents, parents first.
import type { Entry } from "../entry";
import type { Library } from "../library";
import { quoted } from "../read/source";
import { inheritFromParent } from "./crossref";
import { type Family, inheritXdata } from "./xdata";

const MAX_GENERATIONS = 100;

export class Inheritance implements Family {
  private readonly done = new Set<Entry>();
  /** The entries being completed, each waiting for the next. */
  private readonly waiting: Entry[] = [];

  constructor(private readonly library: Library) {}

  complete(entry: Entry): void {
    if (this.done.has(entry)) return;
    this.waiting.push(entry);
    inheritXdata(entry, this);
    const key = entry.latex.get("crossref")?.trim();
    const parent = key && this.parent(entry, key, "crossref");
    if (parent) inheritFromParent(entry, parent);
    this.waiting.pop();
    this.done.add(entry);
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
    if (this.waiting.length >= MAX_GENERATIONS) return refuse(`in a chain over ${MAX_GENERATIONS} long`);
    this.complete(parent);
    child.parents.push(parent);
    return parent;
  }

  report(entry: Entry, message: string): void {
    this.library.report(entry, message);
  }
}
