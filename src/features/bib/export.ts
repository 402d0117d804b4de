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
function blockText({ type, key, fields, text, classic }: Block): string {
  if (classic) return text.replace(/\r\n?/g, "\n");
  if (type === "preamble") return `@preamble{${written(fields.get(type) ?? "")}}`;
  const lines = fields.pairs().map(([name, value]) => `${name} = ${written(value)}`);
  if (type === "string") return lines.map((line) => `@string{${line}}`).join("\n");
  return `@${type}{${key},\n${lines.map((line) => `  ${line},\n`).join("")}}`;
}

function isBalanced(text: string): boolean {
  let depth = 0;
  for (const [brace] of text.matchAll(/[{}]/g)) {
    depth += brace === "{" ? 1 : -1;
    if (depth < 0) return false;
  }
  return depth === 0;
}

/** The entry's block without the fields that would stop BibTeX. `exported` is by key in lower case. */
function acceptable(entry: Entry, exported: Map<string, Entry>, warnings: string[]): Block {
  const { block } = entry;
  const pairs = block.fields.pairs().flatMap(([name, value]): Array<[string, Value]> => {
    const leaveOut = (cause: string) => {
      warnings.push(`the ${name} of ${quoted(entry.key)} is left out: ${cause}`);
      return [];
    };
    if (/^\d/.test(name)) return leaveOut("BibTeX allows no such name");
    // Only a path in CSL-JSON can be so.
    if (typeof value === "string" && !isBalanced(value)) return leaveOut("its braces do not match");
    if (name !== "crossref" || exported.has(entry.field(name).toLowerCase())) return [[name, value]];
    // BibTeX knows no aliases.
    const parent = entry.crossref && exported.get(entry.crossref.key.toLowerCase());
    return parent ? [[name, parent.key]] : leaveOut("no entry has that key");
  });
  const isSame = block.fields.values.every((value, index) => value === pairs[index]?.[1]);
  return isSame ? block : { ...block, classic: false, fields: Fields.of(pairs) };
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
    blocks.push(blockText(acceptable(entry, byLowerCase, warnings)));
  }
  return {
    text: blocks.map((block) => `${block}\n`).join("\n"),
    keys: entries.map((entry) => entry.key),
    missing: [...new Set(wanted.filter((key) => !library.get(key)))],
    warnings,
  };
}
