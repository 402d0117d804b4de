// Checks BibTeX that is to join the bibliography, and gives its entries their keys.
import { UserError } from "../../core/errors";
import type { Entry } from "./entry";
import { generateKey } from "./keys";
import { Library } from "./library";
import { doiOf } from "./links";
import { scanBibtex } from "./read/bibtex";
import { type Block, quoted, Source } from "./read/source";
import { inSlices } from "./steps";
import { KEY_FIELDS, keysIn } from "./text/fields";

const KEYLESS = /(@(?!string|comment|preamble)[a-z]+\s*[{(])\s*(?:,|(?=[a-z]+\s*=))/gi;
const NO_KEY = "no-key?";

export interface Captured {
  entries: Entry[];
  /** The blocks, without the text around them. */
  text: string;
  /** All that was given, with the new keys. */
  whole: string;
  warnings: string[];
}

async function parse(text: string): Promise<Source> {
  const source = new Source("");
  await inSlices(scanBibtex(text, source));
  const damage = source.problems.find(({ message }) => / (?:is skipped|ends early): /.test(message));
  if (damage)
    throw new UserError(`line ${damage.line} of the BibTeX: ${damage.message.replace(" is skipped", "")}`);
  return source;
}

/** The new entries as they would be after the known ones, whose @string definitions they may use. */
async function inContext(blocks: Block[], known: Library): Promise<Library> {
  const [context, given] = [new Source("known"), new Source("")];
  for (const block of known.strings.blocks) context.blocks.push(block);
  for (const block of blocks) given.blocks.push(block);
  return inSlices(Library.of([context, given]));
}

/** The key of each entry, in order. One that another entry names keeps it, or the two would part. */
async function chooseKeys(blocks: Block[], known: Library, newKeys: boolean): Promise<Map<Block, string>> {
  const own = blocks.filter((block) => block.key);
  const named = new Set(
    own.flatMap((block) =>
      KEY_FIELDS.flatMap((name) => keysIn(String(block.fields.get(name) ?? "").toLowerCase())),
    ),
  );
  const stays = ({ key, type }: Block) =>
    key !== NO_KEY && (!newKeys || type === "xdata" || named.has(key.toLowerCase()));
  const made = new Set<string>();
  for (const { key } of own.filter(stays)) {
    const holder = known.inAnyCase(key);
    if (holder) throw new UserError(`the key ${quoted(holder.key)} is already in ${holder.file}`);
    if (made.has(key.toLowerCase())) throw new UserError(`the key ${quoted(key)} is there twice`);
    made.add(key.toLowerCase());
  }
  // Until they get their keys, entries that share one are told apart by a number.
  const apart = blocks.map((block, index) =>
    !block.key || stays(block) ? block : { ...block, key: `${NO_KEY}${index}` },
  );
  const { entries } = await inContext(apart, known);
  const isTaken = (key: string) => made.has(key) || Boolean(known.inAnyCase(key));
  return new Map(
    own.map((block, index) => {
      const key = stays(block) ? block.key : generateKey(entries[index] as Entry, isTaken);
      made.add(key);
      return [block, key];
    }),
  );
}

function sameDois(entries: Entry[], known: Library): string[] {
  const byDoi = new Map(entries.map((entry) => [doiOf(entry)?.toLowerCase(), entry]));
  return known.entries.flatMap((old) => {
    const doi = old.latex("doi") ? doiOf(old)?.toLowerCase() : undefined;
    const twin = doi && byDoi.get(doi);
    return twin ? [`${quoted(twin.key)} has the same DOI as ${quoted(old.key)}`] : [];
  });
}

/** A new value would also reach the entries that come after it, in other files or later captures. */
function checkStrings(given: Library, known: Library): void {
  const valueIn = ({ strings }: Library, name: string) => strings.expand([{ name }], strings.count);
  const changed = known.strings.blocks
    .flatMap(({ fields }) => fields.names)
    .find((name) => valueIn(given, name) !== valueIn(known, name));
  if (changed) throw new UserError(`the @string ${quoted(changed)} has another value already; rename it`);
}

/** An entry without a key gets one even if `newKeys` is not set. */
export async function prepareCapture(given: string, known: Library, newKeys: boolean): Promise<Captured> {
  let rest = given.replace(/\r\n?/g, "\n").replace(KEYLESS, `$1${NO_KEY},`);
  const keys = await chooseKeys((await parse(rest)).blocks, known, newKeys);
  if (keys.size === 0) throw new UserError("there is no BibTeX entry in the text");
  let whole = "";
  for (const [{ text, key: old }, key] of keys) {
    const at = rest.indexOf(text) + text.indexOf(old, text.search(/[{(]/) + 1);
    whole += rest.slice(0, at) + key;
    rest = rest.slice(at + old.length);
  }
  whole += rest;
  const { blocks, problems: own } = await parse(whole);
  const joined = await inContext(blocks, known);
  checkStrings(joined, known);
  const { entries, problems } = joined;
  const isMet = (message: string) =>
    known.inAnyCase(/has the \w+ "(.*)", which is not in/.exec(message)?.[1] ?? "");
  const warnings = [...own, ...problems]
    .filter(({ file, message }) => !file && !isMet(message))
    .map(({ message }) => message);
  return {
    entries,
    whole,
    text: blocks.map(({ text }) => text).join("\n\n"),
    warnings: [...warnings, ...sameDois(entries, known)],
  };
}
