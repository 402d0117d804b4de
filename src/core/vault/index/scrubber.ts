// FTS5 only marks a note's words as deleted, and they stay readable until all words are written anew.
// So that is done after a note has gone, and the log is emptied. SQLite zeroes the pages that it frees.
import type { Database } from "./sqlite";

export const SCRUB_SCHEMA = "CREATE TABLE scrub(due REAL NOT NULL);";

/** Up to this many notes it takes a moment. More wait this long for each, so that it stays a small part of the work. */
const [QUICK_NOTES, WAIT_MS] = [2000, 6];
/** How many pages of words one step writes. */
const STEP = 300;

export class Scrubber {
  constructor(private readonly db: Database) {}

  /** In the transaction that removes a note. */
  schedule(urgent: boolean): void {
    const notes = urgent ? 0 : this.number("SELECT count(*) FROM notes");
    this.db.run("INSERT INTO scrub VALUES (?)", Date.now() + (notes > QUICK_NOTES ? notes * WAIT_MS : 0));
  }

  /** For a command that does not stay until it is due. */
  finishIfQuick(): void {
    const notes = this.number(`SELECT count(*) FROM (SELECT 1 FROM notes LIMIT ${QUICK_NOTES + 1})`);
    if (notes <= QUICK_NOTES) while (this.step(true) === 0);
  }

  /** Does a part of what is due, or of all that waits. Gives the milliseconds until the next, if there is one. */
  step(atOnce: boolean): number | undefined {
    const { db } = this;
    const [due] = db.get<[number | null]>("SELECT min(due) FROM scrub") ?? [];
    if (typeof due !== "number") return undefined;
    if (!atOnce && due > Date.now()) return Math.max(1, due - Date.now());
    const isDone = db.transaction(() => {
      const before = this.number("SELECT total_changes()");
      // A negative count merges all segments into one. Once there is nothing to merge, it counts as one change.
      db.exec(`INSERT INTO words(words, rank) VALUES ('merge', -${STEP})`);
      if (this.number("SELECT total_changes()") - before > 1) return false;
      db.exec("DELETE FROM scrub");
      return true;
    });
    if (isDone) db.emptyLog();
    return 0;
  }

  private number(sql: string): number {
    return this.db.get<[number]>(sql)?.[0] ?? 0;
  }
}
