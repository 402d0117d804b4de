// Finding entries by author, year, title and key.
import { fold } from "../../core/text/words";
import type { Entry } from "./entry";
import type { Library } from "./library";
import { forEach, inSlices, type Steps } from "./steps";

/** What each word of a query such as `has:note` asks of an entry. */
export type Filters = Record<string, (entry: Entry) => boolean>;

interface Row {
  entry: Entry;
  /** Starts with a space, as each word does. */
  text: string;
  /** About where the names end and the year starts. */
  namesEnd: number;
  /** The key comes last. */
  keyStart: number;
}

/** Dashes and quotes as people type them. */
const typed = (text: string) => fold(text).replace(/[–—‘’]/g, (mark) => (mark < "‘" ? "-" : "'"));

/** The text of every entry, and the rows that the last terms left: the next letter can only narrow those. */
interface Index {
  rows: Row[];
  last: { terms: string[]; rows: Row[] };
}

function* indexOf(library: Library): Steps<Index> {
  const rows: Row[] = [];
  yield* forEach(library.entries, (entry) => {
    let names = "";
    for (const { family, given } of entry.creators.names) names += ` ${family} ${given}`;
    const text = typed(`${names} ${entry.year} ${entry.title} ${entry.field("subtitle")} ${entry.key}`);
    rows.push({ entry, text, namesEnd: names.length, keyStart: text.lastIndexOf(" ") + 1 });
  });
  return { rows, last: { terms: [], rows } };
}

const indexes = new WeakMap<Library, Promise<Index>>();

const [WHOLE_KEY, NAME_OR_KEY, WORD, ANYWHERE, NOWHERE] = [0, 1, 2, 3, 4];

function rankOf({ text, namesEnd, keyStart }: Row, term: string): number {
  let at = text.indexOf(term);
  if (at < 0) return NOWHERE;
  if (text.startsWith(term, keyStart))
    return keyStart + term.length === text.length ? WHOLE_KEY : NAME_OR_KEY;
  while (at > 0 && text[at - 1] !== " ") at = text.indexOf(term, at + 1);
  return at < 0 ? ANYWHERE : at < namesEnd ? NAME_OR_KEY : WORD;
}

/** Best first, by the term that fits worst; an entry whose key is a term comes before all. */
function matching(index: Index, terms: string[], unwanted: string[]): Entry[] {
  const narrows = index.last.terms.every((old, at) => terms[at]?.includes(old));
  const rows: Row[] = [];
  const ranks: Entry[][] = [[], [], [], []];
  for (const row of narrows ? index.last.rows : index.rows) {
    let best = NOWHERE;
    let worst = WHOLE_KEY;
    for (let at = 0; at < terms.length && worst < NOWHERE; at++) {
      const rank = rankOf(row, terms[at] as string);
      best = Math.min(best, rank);
      worst = Math.max(worst, rank);
    }
    if (worst === NOWHERE) continue;
    rows.push(row);
    if (unwanted.length > 0 && unwanted.some((term) => row.text.includes(term))) continue;
    ranks[best === WHOLE_KEY ? best : worst]?.push(row.entry);
  }
  index.last = { terms, rows };
  return ([] as Entry[]).concat(...ranks);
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
  const index = indexes.get(library) ?? inSlices(indexOf(library));
  indexes.set(library, index);
  const termsThatAre = (kind: boolean) =>
    texts.filter(({ wanted }) => wanted === kind).map(({ term }) => term);
  let found =
    texts.length > 0 ? matching(await index, termsThatAre(true), termsThatAre(false)) : library.entries;
  for (const { term, wanted } of words) {
    const filter = Object.hasOwn(filters, term) && filters[term];
    if (filter) found = await passing(found, (entry) => filter(entry) === wanted);
  }
  return found;
}
