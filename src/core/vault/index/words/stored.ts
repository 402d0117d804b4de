// The notes in the index, for ranking. Lists cross from SQLite as one JSON text, which is far quicker than rows.
import type { Database, Value } from "../sqlite";
import { type Corpus, idOf, lengthOf, type Matches } from "./corpus";
import { type Term, WEIGHTS } from "./fields";
import { START_MARK, STARTS_KEPT } from "./write";

/** How many places of words one search counts. For a term that has more, it only asks which notes have it. */
const [PLACES_OF_ALL, PLACES_OF_ONE] = [150_000, 50_000];

const SPREADS_KEPT = 5000;

const COLUMN_WEIGHTS = [WEIGHTS.title, WEIGHTS.headings, WEIGHTS.body];

const PLACES = `
  SELECT json_group_array(doc * 4 + CASE col WHEN 'body' THEN 2 WHEN 'headings' THEN 1 ELSE 0 END)
  FROM (SELECT doc, col FROM word_places WHERE term >= ? AND term <= ? LIMIT CAST(? AS INTEGER))`;
const MATCHING = "SELECT json_group_array(rowid) FROM words WHERE words MATCH ?";
const SPREAD = `
  SELECT json_group_array(
    (SELECT count(*) FROM (SELECT 1 FROM words WHERE words MATCH value LIMIT CAST(?2 AS INTEGER)))
  ) FROM json_each(?1)`;
const IDS =
  "SELECT json_group_array(notes.id) FROM json_each(?) AS given JOIN notes ON notes.path = given.value";
const PATHS =
  "SELECT json_group_array((SELECT path FROM notes WHERE id = given.value)) FROM json_each(?) AS given";

/** A token holds no quote, so nothing that a user types is ever syntax. */
function expressionOf({ tokens, prefix }: Term): string {
  const written = tokens.join(" ");
  if (!prefix) return `"${written}"`;
  return written.length <= STARTS_KEPT ? `"${START_MARK}${written}"` : `"${written}"*`;
}

/** It differs after any write, by this connection or another. */
const STATE = "SELECT total_changes() || ' ' || data_version FROM pragma_data_version";

type LookedUp = Map<string, Matches & { places: number }>;

/** The next keystroke asks for nearly the same terms, so those of the last question are kept. */
const lastAsked = new WeakMap<Database, { state?: string; terms: LookedUp; spreads: Map<string, number> }>();

export function storedNotes(db: Database, read: Corpus["read"]): Corpus {
  const list = <Item = number>(sql: string, ...params: Value[]): Item[] =>
    JSON.parse(db.get<[string]>(sql, ...params)?.[0] ?? "[]");
  const lengths = db.all<[number, number]>("SELECT length, notes FROM word_lengths");
  let allowance = PLACES_OF_ALL;

  const [state, last] = [db.get<[string]>(STATE)?.[0], lastAsked.get(db)];
  const known = last?.state === state ? last : undefined;
  const terms: LookedUp = new Map();
  const hadCommon = [...(last?.terms.values() ?? [])].some(({ rough }) => rough);
  const spreads = known && known.spreads.size < SPREADS_KEPT ? known.spreads : new Map<string, number>();
  lastAsked.set(db, { state, terms, spreads });

  function matches(term: Term): Matches {
    const most = Math.max(2000, Math.min(allowance, PLACES_OF_ONE));
    const name = `${most} ${expressionOf(term)}`;
    const found = known?.terms.get(name) ?? lookUp(term, most);
    terms.set(name, found);
    allowance -= found.places;
    return found;
  }

  function lookUp(term: Term, most: number) {
    const [token = "", ...rest] = term.tokens;
    if (rest.length > 0) return { ...listed(term), places: 0 };
    // That a term is in most notes is quicker to learn than its places are. The answer is the same either way.
    const mayBeCommon = (term.prefix && token.length <= STARTS_KEPT) || hadCommon;
    const rough = mayBeCommon ? listed(term) : undefined;
    if (rough && rough.keys.length - rough.counts.length >= most) return { ...rough, places: most };
    const places = list(PLACES, token, term.prefix ? `${token}\u{10ffff}` : token, most);
    return { ...(places.length < most ? counted(places) : (rough ?? listed(term))), places: places.length };
  }

  function counted(places: number[]): Matches {
    const counts = new Map<number, number>();
    for (const place of places) {
      const key = Math.floor(place / 4);
      counts.set(key, (counts.get(key) ?? 0) + (COLUMN_WEIGHTS[place % 4] as number));
    }
    return { keys: [...counts.keys()], counts: [...counts.values()], rough: false };
  }

  function listed(term: Term): Matches {
    const titled = list(MATCHING, `title: ${expressionOf(term)}`);
    const keys = titled.concat(list(MATCHING, expressionOf(term)));
    return { keys, counts: titled.map(() => WEIGHTS.title), rough: true };
  }

  function spread(asked: Term[], most: number): number[] {
    const expressions = asked.map(expressionOf);
    const unknown = expressions.filter((one) => !spreads.has(`${most} ${one}`));
    for (const [at, notes] of list(SPREAD, JSON.stringify(unknown), most).entries())
      spreads.set(`${most} ${unknown[at]}`, notes);
    return expressions.map((one) => spreads.get(`${most} ${one}`) ?? 0);
  }

  return {
    size: lengths.reduce((sum, [, notes]) => sum + notes, 0),
    length: lengths.reduce((sum, [length, notes]) => sum + notes * lengthOf(length), 0),
    matches,
    spread,
    keys: () => list("SELECT json_group_array(rowid) FROM words"),
    among(paths) {
      const ids = new Set(list(IDS, JSON.stringify(paths)));
      return (key) => ids.has(idOf(key));
    },
    paths: (keys) =>
      list<string | null>(PATHS, JSON.stringify(keys.map(idOf))).map((path) => path ?? undefined),
    read,
  };
}
