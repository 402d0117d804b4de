// A vault's state folder. A record is `pending.json` while its change can still be taken back,
// `done.json` from the moment it counts, and then a numbered file in `history/`.
import { existsSync } from "node:fs";
import fs from "node:fs/promises";
import { join } from "node:path";
import { flush, replaceFile } from "../disk/durable";
import { stateFolder } from "../disk/folders";
import type { Lease } from "../disk/lease";
import { attempt, ifMissing, UserError } from "../errors";
import { type ChangeRecord, hashOf, RECORD_VERSION } from "./record";

const KEPT = 50;

export class History {
  readonly folder: string;
  readonly lock: string;
  private readonly keptFolder: string;

  constructor(vaultRoot: string) {
    this.folder = join(stateFolder(), "vaults", hashOf(vaultRoot).slice(0, 16));
    this.lock = join(this.folder, "lock");
    this.keptFolder = join(this.folder, "history");
  }

  private stage(name: "pending" | "done"): string {
    return join(this.folder, `${name}.json`);
  }

  private kept(number: number): string {
    return join(this.keptFolder, `${number}.json`);
  }

  /** Where the content of a record's nth deleted file is kept. */
  blob({ number, token }: ChangeRecord, index: number): string {
    return join(this.keptFolder, `${number}-${token}-${index}.deleted`);
  }

  get hasUnfinished(): boolean {
    return existsSync(this.stage("pending")) || existsSync(this.stage("done"));
  }

  unfinished(name: "pending" | "done"): Promise<ChangeRecord | undefined> {
    return readRecord(this.stage(name));
  }

  async begin(lease: Lease, record: ChangeRecord): Promise<void> {
    await fs.mkdir(this.keptFolder, { recursive: true, mode: 0o700 });
    await lease.write(this.stage("pending"), (path) => replaceFile(path, JSON.stringify(record)));
  }

  /** The one step at which the change happens. */
  async commit(lease: Lease): Promise<void> {
    await lease.rename(this.stage("pending"), this.stage("done"));
  }

  async abandon(lease: Lease, record: ChangeRecord): Promise<void> {
    for (const index of record.deletes.keys()) await lease.discard(this.blob(record, index));
    await lease.discard(this.stage("pending"));
    await flush(this.folder);
  }

  /** Files the committed record, and drops the oldest and those that it makes impossible to redo. */
  async file(lease: Lease, record: ChangeRecord): Promise<void> {
    const { number, token, reversal } = record;
    if (number === 0) return lease.discard(this.stage("done"));
    for (const name of await fs.readdir(this.keptFolder)) {
      const other = Number.parseInt(name, 10);
      const superseded =
        other === number ? name.endsWith(".deleted") && !name.includes(token) : other > number && !reversal;
      if (superseded || other <= number - KEPT) await lease.discard(join(this.keptFolder, name));
    }
    await lease.rename(this.stage("done"), this.kept(number));
  }

  /** Drops one record of the history, with the files that it keeps. */
  async forget(lease: Lease, { number }: ChangeRecord): Promise<void> {
    for (const name of await fs.readdir(this.keptFolder)) {
      if (Number.parseInt(name, 10) === number) await lease.discard(join(this.keptFolder, name));
    }
  }

  /** Newest first. */
  private async numbers(): Promise<number[]> {
    const names = await attempt(`read ${this.keptFolder}`, () =>
      fs.readdir(this.keptFolder).catch(ifMissing),
    );
    const records = (names ?? []).filter((name) => /^\d+\.json$/.test(name));
    return records.map((name) => Number.parseInt(name, 10)).sort((a, b) => b - a);
  }

  /** Newest first, so those that are undone come before all others. */
  async *records(): AsyncGenerator<ChangeRecord> {
    for (const number of await this.numbers()) {
      const record = await readRecord(this.kept(number));
      if (record) yield record;
    }
  }

  /** A new change takes the place of the first undone one. A damaged record does not stand in its way. */
  async nextNumber(): Promise<number> {
    const numbers = await this.numbers();
    for (const number of numbers) {
      if (!(await readRecord(this.kept(number)).catch(() => undefined))?.undone) return number + 1;
    }
    return numbers.at(-1) ?? 1;
  }
}

async function readRecord(path: string): Promise<ChangeRecord | undefined> {
  const text = await attempt(`read ${path}`, () => fs.readFile(path, "utf8").catch(ifMissing));
  if (text === undefined) return undefined;
  let record: ChangeRecord;
  try {
    record = JSON.parse(text);
  } catch {
    throw new UserError(`the record ${path} is damaged; move it away to go on`);
  }
  if (record?.version !== RECORD_VERSION)
    throw new UserError(`the record ${path} is from a newer Twill; update this one`);
  return record;
}
