// Checks BibTeX that is to join the bibliography, and gives its entries their keys.
import { UserError } from "../note/errors";
import type { Entry } from "./entry";
import { generateKey } from "./keys";
import { Library } from "./library";
import { doiOf } from "./links";
import { scanBibtex } from "./read/bibtex";
import { quoted, Source } from "./read/source";
import { inSlices } from "./steps";

const KEYLESS = /(@(?!string|comment|preamble)[a-z]+\s*[{(])\s*(?:,|(?=[a-z]+\s*=))/gi;
const PLACEHOLDER = "twill-keyless-";

export interface Captured {
  entries: Entry[];
  /** The blocks, without the text around them. */
  text: string;
  /** All that was given, with the new keys. */
  whole: string;
  warnings: string[];
}

async function parse(text: string): Promise<{ source: Source; library: Library }> {
  const source = new Source("");
  await inSlices(scanBibtex(text, source));
  const skipped = source.problems.find(({ message }) => / (?:is skipped|ends early): /.test(message));
  if (skipped)
    throw new UserError(`line ${skipped.line} of the BibTeX: ${skipped.message.replace(" is skipped", "")}`);
  return { source, library: await inSlices(Library.of([source])) };
}

/** An entry without a key gets one even if `newKeys` is not set. */
export async function prepareCapture(given: string, known: Library, newKeys: boolean): Promise<Captured> {
  let keyless = 0;
  let whole = given
    .replace(/\r\n?/g, "\n")
    .replace(KEYLESS, (_, start) => `${start}${PLACEHOLDER}${keyless++},`);
  const { library } = await parse(whole);
  if (library.entries.length === 0) throw new UserError("there is no BibTeX entry in the text");
  const duplicate = library.problems.find(({ message }) => message.includes(" is skipped: "));
  if (duplicate) throw new UserError(duplicate.message.replace(" is skipped", ""));

  // Renaming an entry that another names would cut the two apart.
  const parents = new Set(library.entries.flatMap((entry) => entry.parents));
  const made = new Set(Array.from(parents, (entry) => entry.key.toLowerCase()));
  const isTaken = (key: string) => made.has(key.toLowerCase()) || Boolean(known.inAnyCase(key));
  for (const entry of library.entries) {
    const renamed = entry.key.startsWith(PLACEHOLDER) || (newKeys && !parents.has(entry));
    const key = renamed ? generateKey(entry, isTaken) : entry.key;
    const holder = known.inAnyCase(key);
    if (holder) throw new UserError(`the key ${quoted(holder.key)} is already in ${holder.file}`);
    made.add(key.toLowerCase());
    const { text } = entry.block;
    const at = text.indexOf(entry.key, text.search(/[{(]/));
    whole = whole.replace(text, () => text.slice(0, at) + key + text.slice(at + entry.key.length));
  }

  const final = await parse(whole);
  const { entries } = final.library;
  const dois = new Map(entries.map((entry) => [doiOf(entry)?.toLowerCase(), entry]));
  const warnings = known.entries.flatMap((old) => {
    const doi = old.latex.has("doi") ? doiOf(old)?.toLowerCase() : undefined;
    const twin = doi && dois.get(doi);
    return twin ? [`${quoted(twin.key)} has the same DOI as ${quoted(old.key)}`] : [];
  });
  return { entries, whole, warnings, text: final.source.blocks.map((block) => block.text).join("\n\n") };
}
