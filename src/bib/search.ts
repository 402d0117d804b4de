// Finding entries by author, year, title and key.
import { fold } from "../note/words";
import type { Entry } from "./entry";
import type { Library } from "./library";
import { forEach, inSlices, type Steps } from "./steps";

/** What each word of a query such as `has:note` asks of an entry. */
export type Filters = Record<string, (entry: Entry) => boolean>;

interface Row {
  entry: Entry;
  key: string;
  /** Starts with a space, as each word does. */
  text: string;
  /** About where the names end and the year starts. */
  namesEnd: number;
}

/** Dashes and quotes as people type them. */
const typed = (text: string) => fold(text).replace(/[–—‘’]/g, (mark) => (mark < "‘" ? "-" : "'"));

function* rowsOf(library: Library): Steps<Row[]> {
  const rows: Row[] = [];
  yield* forEach(library.entries, (entry) => {
    let names = "";
    for (const { family, given } of entry.creators.names) names += ` ${family} ${given}`;
    const text = typed(`${names} ${entry.year} ${entry.title} ${entry.field("subtitle")} ${entry.key}`);
    rows.push({ entry, key: text.slice(text.lastIndexOf(" ") + 1), text, namesEnd: names.length });
  });
  return rows;
}

const indexes = new WeakMap<Library, Promise<Row[]>>();

/** Best first: the key itself, the start of the key or of a name, the start of a word, anywhere. */
function ranked(rows: Row[], terms: string[]): Entry[] {
  const ranks: [Entry[], Entry[], Entry[], Entry[]] = [[], [], [], []];
  const words = terms.map((term) => ({ term, word: ` ${term}` }));
  for (const { entry, key, text, namesEnd } of rows) {
    let rank: 0 | 1 | 2 | 3 = 2;
    for (const { term, word } of words) {
      const start = text.indexOf(word);
      if (key === term) rank = 0;
      else if (rank > 0 && start < 0) rank = 3;
      else if (rank === 2 && (start < namesEnd || key.startsWith(term))) rank = 1;
    }
    ranks[rank].push(entry);
  }
  return ranks[0].concat(ranks[1], ranks[2], ranks[3]);
}

/** In steps, since a filter may have to look at the disk for each entry. */
async function passing(entries: Entry[], test: (entry: Entry) => boolean): Promise<Entry[]> {
  const kept: Entry[] = [];
  await inSlices(forEach(entries, (entry) => test(entry) && kept.push(entry)));
  return kept;
}

/** Terms combine with AND, in any order, without case or accents, and `!term` excludes. */
export async function search(library: Library, query: string, filters: Filters): Promise<Entry[]> {
  const words = typed(query)
    .split(/\s+/)
    .map((word) => ({ wanted: !word.startsWith("!"), term: word.replace(/^!?@?/, "") }));
  const texts = words.filter(({ term }) => term && !Object.hasOwn(filters, term));
  // An empty query starts the work that the first letter will need, and does not wait for it.
  const index = indexes.get(library) ?? inSlices(rowsOf(library));
  indexes.set(library, index);
  let found = library.entries;
  if (texts.length > 0) {
    let rows = await index;
    for (const { term, wanted } of texts) rows = rows.filter(({ text }) => text.includes(term) === wanted);
    found = ranked(
      rows,
      texts.filter(({ wanted }) => wanted).map(({ term }) => term),
    );
  }
  for (const { term, wanted } of words) {
    const filter = Object.hasOwn(filters, term) && filters[term];
    if (filter) found = await passing(found, (entry) => filter(entry) === wanted);
  }
  return found;
}
