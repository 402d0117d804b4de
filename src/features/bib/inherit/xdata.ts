// biber's @xdata: whole entries through the `xdata` field, and single fields or items through
// `xdata=KEY-FIELD-POSITION`. A reference that leads nowhere stays as it is written.
import type { Entry } from "../entry";
import { quoted } from "../read/source";
import { MAX_EXPANSION } from "../strings";
import { keysIn, kindOf, listItems } from "../text/fields";

export interface Family {
  /** The entry with its own inheritance done; undefined, and reported, if there is none to be had. */
  parent(child: Entry, key: string, field: "xdata" | "crossref"): Entry | undefined;
  report(entry: Entry, message: string): void;
}

const GRANULAR = /^xdata=([^\s-]+)(?:-([^\s-]+)(?:-(\d+))?)?$/i;

function resolveItem(entry: Entry, field: string, item: string, family: Family): string {
  const [, key, name, position] = GRANULAR.exec(item) ?? [];
  if (!key) return item;
  const leave = (cause: string) => {
    family.report(entry, `has ${quoted(item)} in ${quoted(field)}, but ${cause}`);
    return item;
  };
  if (!name) return leave("that names no field");
  const source = family.parent(entry, key, "xdata");
  if (!source) return item;
  const from = name.toLowerCase();
  if (kindOf(from) !== kindOf(field)) return leave("the two fields are of different kinds");
  const value = source.latex(from);
  if (value === undefined) return leave("there is no such field");
  if (!position || kindOf(field) === "text") return value;
  return listItems(value)[Number(position) - 1] ?? leave("there is no such position");
}

export function inheritXdata(entry: Entry, family: Family): void {
  const overrides = new Map<string, string>();
  for (const field of entry.fieldNames) {
    const value = entry.latex(field) ?? "";
    if (!/xdata=/i.test(value)) continue;
    const items = kindOf(field) === "text" ? [value.trim()] : listItems(value);
    const resolved = items.map((item) => resolveItem(entry, field, item, family));
    if (resolved.reduce((length, item) => length + item.length, 0) > MAX_EXPANSION) {
      family.report(entry, "expands to over a million characters");
    } else overrides.set(field, resolved.join(" and "));
  }
  // Unlike a crossref, this overwrites: the entry's own fields, and those of the keys before it.
  for (const key of keysIn(entry.latex("xdata"))) {
    const source = family.parent(entry, key, "xdata");
    for (const field of source?.fieldNames ?? []) {
      if (field !== "ids" && field !== "xdata") overrides.set(field, source?.latex(field) ?? "");
    }
  }
  entry.overrides = overrides;
}
