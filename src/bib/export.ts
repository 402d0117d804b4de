// A .bib file that stands by itself: some entries, and all that they need.
import type { Entry } from "./entry";
import type { Library } from "./library";
import { Fields, type Value } from "./read/fields";
import { type Block, quoted } from "./read/source";
import type { Definition } from "./strings";
import { KEY_FIELDS, keysIn } from "./text/fields";

function written(value: Value): string {
  return [value]
    .flat()
    .map((part) => (typeof part === "string" ? `{${part}}` : part.name))
    .join(" # ");
}

/** The exact text wherever BibTeX can read it. */
function blockText({ type, key, fields, text, classic }: Block, without?: string): string {
  if (classic && !without) return text.replace(/\r\n?/g, "\n");
  if (type === "preamble") return `@preamble{${written(fields.get(type) ?? "")}}`;
  const lines = fields
    .pairs()
    .filter(([name]) => name !== without)
    .map(([name, value]) => `${name} = ${written(value)}`);
  if (type === "string") return lines.map((line) => `@string{${line}}`).join("\n");
  return `@${type}{${key},\n${lines.map((line) => `  ${line},\n`).join("")}}`;
}

/** With those that they use in turn, in the order of their files. */
function definitionsFor(entries: Entry[]): Definition[] {
  const needed = new Set(entries.flatMap((entry) => entry.definitions));
  for (const definition of needed) for (const used of definition.uses) needed.add(used);
  return [...needed].sort((a, b) => a.order - b.order);
}

/** BibTeX reads a file once, so a crossref's target has to come after the entries that name it. */
function withParents(library: Library, cited: Entry[]): Entry[] {
  const all = new Set(cited);
  for (const entry of all) {
    const named = KEY_FIELDS.flatMap((field) => keysIn(entry.latex(field))).map((key) => library.get(key));
    for (const other of [...entry.parents, ...named]) if (other) all.add(other);
  }
  const height = new Map<Entry, number>();
  const raise = (entry: Entry, to: number) => {
    if ((height.get(entry) ?? -1) >= to) return;
    height.set(entry, to);
    for (const parent of entry.parents) raise(parent, to + 1);
  };
  for (const entry of all) raise(entry, 0);
  return [...all].sort((a, b) => (height.get(a) ?? 0) - (height.get(b) ?? 0));
}

export interface Export {
  text: string;
  /** Of the entries in `text`. */
  keys: string[];
  /** Keys that were asked for and are not in the bibliography. */
  missing: string[];
  /** What was left out because BibTeX would reject it. */
  warnings: string[];
}

export function exportBibtex(library: Library, wanted: readonly string[]): Export {
  const warnings: string[] = [];
  const byLowerCase = new Map<string, Entry>();
  for (const entry of withParents(
    library,
    wanted.flatMap((key) => library.get(key) ?? []),
  )) {
    const twin = byLowerCase.get(entry.key.toLowerCase());
    if (twin) warnings.push(`${quoted(entry.key)} is left out: BibTeX takes it for ${quoted(twin.key)}`);
    else if (/[\s,{}]/.test(entry.key))
      warnings.push(`${quoted(entry.key)} is left out: BibTeX allows no such key`);
    else byLowerCase.set(entry.key.toLowerCase(), entry);
  }
  const entries = [...byLowerCase.values()];
  // A preamble's commands are often defined in a file of their own, with the @string definitions.
  const { preambles } = library;
  const blocks: string[] = [];
  const inForce = new Map<string, Definition>();
  const define = (users: Entry[]) => {
    const lines = definitionsFor(users).flatMap((definition) => {
      const { name, block } = definition;
      if (inForce.get(name) === definition) return [];
      inForce.set(name, definition);
      const alone = { ...block, classic: false, fields: Fields.of([[name, block.fields.get(name) ?? ""]]) };
      return blockText(block.fields.names.length === 1 ? block : alone);
    });
    if (lines.length > 0) blocks.push(lines.join("\n"));
  };
  const all = entries.length > 0 ? [...preambles, ...entries] : [];
  define(all);
  for (const entry of all) {
    // Only a name with two definitions needs one again here.
    define([entry]);
    const parent = entry.block.fields.has("crossref") ? entry.field("crossref") : undefined;
    const dangles = parent !== undefined && !byLowerCase.has(parent.toLowerCase());
    if (dangles) warnings.push(`the crossref of ${quoted(entry.key)} is left out: no entry has that key`);
    blocks.push(blockText(entry.block, dangles ? "crossref" : undefined));
  }
  return {
    text: blocks.map((block) => `${block}\n`).join("\n"),
    keys: entries.map((entry) => entry.key),
    missing: [...new Set(wanted.filter((key) => !library.get(key)))],
    warnings,
  };
}
