// Finding entries by author, year, title and key.
import { fold } from "../note/words";
import type { Entry } from "./entry";
import type { Library } from "./library";
import { inSlices, type Steps } from "./steps";

/** What each word of a query such as `has:note` asks of an entry. */
export type Filters = Record<string, (entry: Entry) => boolean>;

interface Row {
  entry: Entry;
  key: string;
  /** Starts with a space, as each word does. */
  text: string;
  /** Where the names end and the year starts. */
  namesEnd: number;
}

/** Dashes and quotes as people type them. */
const typed = (text: string) => fold(text).replace(/[–—]/g, "-").replace(/[‘’]/g, "'");

function* rowsOf(library: Library): Steps<Row[]> {
  const rows: Row[] = [];
  for (const entry of library.entries) {
    const names = typed(entry.creators.names.map(({ family, given }) => ` ${family} ${given}`).join(""));
    const key = typed(entry.key);
    const rest = typed(`${entry.year} ${entry.title} ${entry.field("subtitle")}`);
    rows.push({ entry, key, text: [names, rest, key].join(" "), namesEnd: names.length });
    yield;
  }
  return rows;
}

const indexes = new WeakMap<Library, Promise<Row[]>>();

/** 0 is best: the key itself, the start of the key or of a name, the start of a word, anywhere. */
function rank({ key, text, namesEnd }: Row, terms: string[]): number {
  if (terms.includes(key)) return 0;
  const starts = terms.map((term) => text.indexOf(` ${term}`));
  if (terms.some((term) => key.startsWith(term))) return 1;
  if (starts.includes(-1)) return 3;
  return starts.some((start) => start < namesEnd) ? 1 : 2;
}

function* passing(rows: Row[], test: (entry: Entry) => boolean): Steps<Row[]> {
  const kept: Row[] = [];
  for (const [index, row] of rows.entries()) {
    if (test(row.entry)) kept.push(row);
    if (index % 64 === 0) yield;
  }
  return kept;
}

/** Terms combine with AND, in any order, without case or accents, and `!term` excludes. */
export async function search(library: Library, query: string, filters: Filters): Promise<Entry[]> {
  const index = indexes.get(library) ?? inSlices(rowsOf(library));
  indexes.set(library, index);
  let rows = await index;
  const terms: string[] = [];
  for (const word of typed(query).split(/\s+/)) {
    const wanted = !word.startsWith("!");
    const term = word.replace(/^!?@?/, "");
    const filter = Object.hasOwn(filters, term) ? filters[term] : undefined;
    // A filter may have to look at the disk for each entry.
    if (filter) rows = await inSlices(passing(rows, (entry) => filter(entry) === wanted));
    else if (term) rows = rows.filter(({ text }) => text.includes(term) === wanted);
    if (term && wanted && !filter) terms.push(term);
  }
  const ranks: Entry[][] = [[], [], [], []];
  for (const row of rows) ranks[terms.length > 0 ? rank(row, terms) : 0]?.push(row.entry);
  return ([] as Entry[]).concat(...ranks);
}
