// All that Twill needs of SQLite. No other module knows which library provides it.
import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import type Libsql from "libsql";
import { errorCode } from "../../errors";
import { throughGate } from "./gate";

/** Numbers are bound as reals, and a string comes back cut at its first NUL: JSON carries any text whole. */
export type Value = string | number | null;

/** How long a writer waits for a lock whose holder commits nothing. */
const PATIENCE_MS = 3000;
const RETRY_MS = 2;
/** Few, since each is a statement of its own. */
const ROWS_AT_ONCE = [100, 10, 1];

const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);

const isBusy = (error: unknown): boolean => /^SQLITE_(?:BUSY|LOCKED)/.test(errorCode(error) ?? "");

/** Throws where the platform has no build. It is a native module, so it is found at run time, not bundled. */
export const loadSqlite = (): typeof Libsql => createRequire(__filename)("libsql");

/** The same for the host, which it would hold for 20 ms: half of that goes to finding out which C library runs. */
export async function loadSqliteInSteps(): Promise<void> {
  try {
    const library = createRequire(__filename).resolve("libsql");
    await setImmediate();
    createRequire(library)("detect-libc").familySync();
  } catch {
    // The last step does whatever is left, and says what is wrong.
  }
  await setImmediate();
  loadSqlite();
  await setImmediate();
}

/** Rows are arrays. Each statement is prepared once, so values belong in `params`, never in the SQL. */
export class Database {
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement>();

  constructor(location: string) {
    this.connection = throughGate(() => new (loadSqlite())(location));
  }

  exec(sql: string): void {
    throughGate(() => this.connection.exec(sql));
  }

  run(sql: string, ...params: Value[]): { changes: number; lastInsertRowid: number | bigint } {
    return throughGate(() => this.prepared(sql).run(params));
  }

  /** `into` names a table and its columns, and `row` has a mark for each. One call takes many rows. */
  insert(into: string, row: string, rows: Value[][]): void {
    for (let at = 0; at < rows.length; ) {
      const count = ROWS_AT_ONCE.find((most) => most <= rows.length - at) ?? 1;
      this.run(`INSERT INTO ${into} VALUES ${Array(count).fill(row)}`, ...rows.slice(at, at + count).flat());
      at += count;
    }
  }

  get<Row extends unknown[]>(sql: string, ...params: Value[]): Row | undefined {
    return throughGate(() => this.prepared(sql).get(params)) as Row | undefined;
  }

  all<Row extends unknown[]>(sql: string, ...params: Value[]): Row[] {
    return throughGate(() => this.prepared(sql).all(params)) as Row[];
  }

  /** Holds the thread while another process writes. */
  transaction<Result>(work: () => Result): Result {
    this.patiently(() => this.exec("BEGIN IMMEDIATE"));
    try {
      const result = work();
      this.patiently(() => this.exec("COMMIT"));
      return result;
    } catch (error) {
      if (throughGate(() => this.connection.inTransaction)) this.exec("ROLLBACK");
      throw error;
    }
  }

  /** SQLite's own waiting looks too seldom to get between another writer's batches, and gives up on a busy one. */
  patiently<Result>(attempt: () => Result): Result {
    let [since, seen] = [performance.now(), undefined as number | undefined];
    for (;;) {
      try {
        return attempt();
      } catch (error) {
        if (!isBusy(error)) throw error;
        const commits = this.commits() ?? seen;
        if (commits !== seen) [since, seen] = [performance.now(), commits];
        else if (performance.now() - since > PATIENCE_MS) throw error;
        pause();
      }
    }
  }

  /** The log keeps old pages. Under another process's long read it stays, for later writes to replace. */
  emptyLog(): void {
    for (
      let tries = 0;
      tries < 50 && this.get<[busy: number]>("PRAGMA wal_checkpoint(TRUNCATE)")?.[0];
      tries++
    )
      pause();
  }

  close(): void {
    this.statements.clear();
    throughGate(() => this.connection.close());
  }

  /** Differs after another connection has committed. */
  private commits(): number | undefined {
    try {
      return this.get<[number]>("PRAGMA data_version")?.[0];
    } catch {
      return undefined;
    }
  }

  private prepared(sql: string): Libsql.Statement {
    let statement = this.statements.get(sql);
    if (!statement) {
      statement = this.connection.prepare(sql);
      if (statement.reader) statement.raw(true);
      this.statements.set(sql, statement);
    }
    return statement;
  }
}
