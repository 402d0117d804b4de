// The words of every note, in an FTS5 table that keeps no text. Twill cuts the tokens; SQLite only parts them at spaces.
import type { Database } from "../sqlite";
import { keyOf, LENGTHS } from "./corpus";
import { fieldsOf } from "./fields";
import { isUnspaced, STOP_MARK } from "./tokens";

/**
 * FTS5's own totals do not shrink when a note goes, so `word_lengths` counts the notes of each length.
 * Merging eight segments at a time, not four, takes a fifth off the first build.
 */
export const WORDS_SCHEMA = `
  CREATE VIRTUAL TABLE words USING fts5(
    title, headings, body, content='', contentless_delete=1, tokenize="ascii tokenchars '_'"
  );
  INSERT INTO words(words, rank) VALUES ('automerge', 8);
  CREATE VIRTUAL TABLE word_places USING fts5vocab(words, instance);
  CREATE TABLE word_lengths(length INTEGER PRIMARY KEY, notes INTEGER NOT NULL);
`;

const COUNT_NOTE = `
  INSERT INTO word_lengths VALUES (?1, ?2) ON CONFLICT DO UPDATE SET notes = notes + ?2`;

/** A prefix this short begins too many words to read them all, so each field also holds how its words start. */
export const [STARTS_KEPT, START_MARK] = [2, "__"];

/** By a token's first two characters, if those are ASCII. */
const asciiStarts = new Uint8Array(128 * 128);

function columnOf(tokens: string[]): string {
  const starts = new Set<number>();
  asciiStarts.fill(0);
  for (const token of tokens) {
    const first = token.charCodeAt(0);
    const second = token.length > 1 ? token.charCodeAt(1) : 0;
    if ((first | second) < 128) {
      if (asciiStarts[first * 128 + second]) continue;
      asciiStarts[first * 128 + second] = 1;
    }
    starts.add(first * 0x10000 + second);
  }
  const marks = new Set<string>();
  for (const start of starts) {
    const [first, second] = [String.fromCharCode(start >>> 16), start & 0xffff];
    if (first === STOP_MARK || isUnspaced(first) || !first.isWellFormed()) continue;
    marks.add(START_MARK + first);
    if (second) marks.add((START_MARK + first + String.fromCharCode(second)).toWellFormed());
  }
  return `${tokens.join(" ")} ${[...marks].join(" ")}`;
}

export interface Words {
  key: number;
  columns: string[];
}

/** Apart from writing them, so that the lock is not held for it. */
export function wordsOf(id: number, path: string, text: string): Words {
  const fields = fieldsOf(path, text);
  return { key: keyOf(id, fields), columns: [fields.title, fields.headings, fields.body].map(columnOf) };
}

export function writeWords(db: Database, notes: Words[]): void {
  const lengths = new Map<number, number>();
  for (const { key, columns } of notes) {
    db.run(
      "INSERT INTO words(rowid, title, headings, body) VALUES (CAST(? AS INTEGER), ?, ?, ?)",
      key,
      ...columns,
    );
    lengths.set(key % LENGTHS, (lengths.get(key % LENGTHS) ?? 0) + 1);
  }
  for (const [length, count] of lengths) db.run(COUNT_NOTE, length, count);
}

export function dropWords(db: Database, id: number): void {
  const first = id * LENGTHS;
  const own = "SELECT rowid FROM words WHERE rowid BETWEEN CAST(? AS INTEGER) AND CAST(? AS INTEGER)";
  for (const [key] of db.all<[number]>(own, first, first + LENGTHS - 1)) {
    db.run("DELETE FROM words WHERE rowid = CAST(? AS INTEGER)", key);
    db.run(COUNT_NOTE, key % LENGTHS, -1);
  }
}
