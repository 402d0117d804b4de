// Finding entries by author, year, title and key.
import { fold } from "../note/words";
import type { Entry } from "./entry";
import type { Library } from "./library";
import { inSlices, type Steps } from "./steps";

export const MARKS = ["note", "file", "link", "cited"] as const;
export type Mark = (typeof MARKS)[number];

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

/**
 * Terms combine with AND, in any order, without case or accents. `!term` excludes, and `has:note`,
 * `has:file`, `has:link` and `is:cited` ask `has`.
 */
export async function search(
  library: Library,
  query: string,
  has: (entry: Entry, mark: Mark) => boolean,
): Promise<Entry[]> {
  const index = indexes.get(library) ?? inSlices(rowsOf(library));
  indexes.set(library, index);
  let rows = await index;
  const terms: string[] = [];
  const marks: Array<[Mark, boolean]> = [];
  for (const word of typed(query).split(/\s+/)) {
    const wanted = !word.startsWith("!");
    const term = word.replace(/^!?@?/, "");
    const mark = MARKS.find((name) => term === `has:${name}` || term === `is:${name}`);
    if (mark) marks.push([mark, wanted]);
    else if (term) rows = rows.filter(({ text }) => text.includes(term) === wanted);
    if (term && wanted && !mark) terms.push(term);
  }
  const ranks: Entry[][] = [[], [], [], []];
  for (const row of rows) {
    if (marks.some(([mark, wanted]) => has(row.entry, mark) !== wanted)) continue;
    ranks[terms.length > 0 ? rank(row, terms) : 0]?.push(row.entry);
  }
  return ([] as Entry[]).concat(...ranks);
}
