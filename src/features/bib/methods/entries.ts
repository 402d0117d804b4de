import * as v from "valibot";
import { method, optionalFlag, optionalText, wholeNumber } from "../../../core/api/method";
import type { Collection } from "../collection";
import type { Entry } from "../entry";
import { openSources, type Sources } from "../sources";

function summary({ bib, collection }: Sources, entry: Entry, cited?: Set<Entry | undefined>) {
  const { key, type, title, year, file, block, creators } = entry;
  const marks = {
    note: collection.notesOf(entry).length > 0,
    file: collection.papers.of(entry).length > 0,
    link: collection.hasLink(entry),
    cited: cited?.has(entry) ?? false,
  };
  const names = bib.shortNames(entry, { authors: creators.names.length > 2 ? 1 : 2, conjunction: "&" });
  return { key, type, title, authors: creators.names, year, file, line: block.line, names, marks };
}

const usedEntries = new WeakMap<Collection, Promise<Set<Entry | undefined>>>();

/** A parent is in use while its child is. Reading the vault for this is kept for as long as the collection. */
function used({ collection, library, uses }: Sources): Promise<Set<Entry | undefined>> {
  const scan = async () => {
    const entries = new Set((await uses()).map(({ key }) => library.get(key)));
    for (const entry of library.entries) if (collection.notesOf(entry).length > 0) entries.add(entry);
    for (const entry of entries) for (const parent of entry?.parents ?? []) entries.add(parent);
    return entries;
  };
  const known = usedEntries.get(collection) ?? scan();
  usedEntries.set(collection, known);
  known.catch(() => usedEntries.delete(collection));
  return known;
}

export async function findEntries(sources: Sources, query: string, cited = new Set<Entry | undefined>()) {
  const { bib, collection, library } = sources;
  const inUse = /is:unused/i.test(query) ? await used(sources) : undefined;
  return bib.search(library, query, {
    "has:note": (entry) => collection.notesOf(entry).length > 0,
    "has:file": (entry) => collection.papers.of(entry).length > 0,
    "has:link": (entry) => collection.hasLink(entry),
    "is:cited": (entry) => cited.has(entry),
    "is:unused": (entry) => !inUse?.has(entry),
    "is:xdata": (entry) => entry.type === "xdata",
  });
}

export const entryMethods = {
  "bib.find": method({
    description:
      "Entries by author, year, title and key, with their marks, and what is wrong in the bibliography. " +
      "`cited` lists the keys to mark as cited; `quick` answers a keystroke from memory, without the problems.",
    params: {
      query: optionalText,
      limit: v.optional(wholeNumber(0), 100),
      cited: v.optional(v.array(v.string()), []),
      quick: v.optional(v.boolean()),
    },
    async run({ query = "", limit, cited, quick }, session) {
      const sources = await openSources(session, quick === undefined ? "auto" : quick ? "quick" : "fresh");
      const { library } = sources;
      const citedEntries = new Set(cited.map((key) => library.get(key)));
      const found = await findEntries(sources, query, citedEntries);
      return {
        total: found.length,
        entries: found.slice(0, limit).map((entry) => summary(sources, entry, citedEntries)),
        problems: quick ? [] : library.problems,
      };
    },
  }),

  "bib.get": method({
    description: "One entry: its fields, its exact text, and its notes, files and links.",
    params: { key: v.string(), quick: optionalFlag },
    async run({ key, quick }, session) {
      const sources = await openSources(session, quick ? "quick" : "auto");
      const { bib, collection, options } = sources;
      const entry = collection.entry(key);
      return {
        ...summary(sources, entry),
        fields: entry.fields,
        col: entry.block.col,
        text: entry.block.text,
        reference: bib.fullReference(entry, options.literature.conjunction),
        notes: collection.notesOf(entry),
        files: collection.papers.of(entry),
        links: bib.linksOf(entry, options.bib.urls),
      };
    },
  }),

  "bib.search_url": method({
    description:
      "The URL of a web search for an entry, or for the parts of a key that is not in the bibliography.",
    params: { key: v.string() },
    async run({ key }, session) {
      const { bib, library, options } = await openSources(session, "auto");
      return { url: bib.searchUrl(library.get(key) ?? key, options.bib.urls) };
    },
  }),
};
