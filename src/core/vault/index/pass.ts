// Shares out the comparing of a whole catalog with the index: to its thread, the host, and a second reader.
import { holdsReferences } from "../../text/links/references";
import { Pace } from "../pace";
import type { VaultFiles } from "../vault-files";
import { needsSecondReader, readFromTheEnd } from "./second-reader";
import { someStamps } from "./stamp";
import type { Seen } from "./store";

/** The thread gets this many files at a time, and has this many lots waiting, so that it is never idle. */
const LOT = 500;
const LOTS_AHEAD = 3;

export interface Pass {
  goOn(): boolean;
  /** What `lookAhead` saw still holds. */
  headStart?: boolean;
  /** The host has work of its own. */
  isBusy?(): boolean;
}

interface Work extends Pass {
  /** Resolves to how many had to be read, and never rejects. */
  verify(paths: string[], seen: Seen): Promise<number | undefined>;
  report(done: number, total: number): void;
}

/** `file` is the index's, unless that is in memory. */
export async function verifyAll(vault: VaultFiles, file: string | undefined, work: Work): Promise<void> {
  const { goOn, headStart, isBusy, verify, report } = work;
  const [paths, pace] = [[...vault.catalog.files.paths], new Pace()];
  const lots: Promise<number | undefined>[] = [];
  let [at, behind, read] = [0, paths.length, 0];
  let second: Promise<void> | undefined;
  const wanted = (place: number) => {
    if (place < at || !goOn()) return false;
    behind = place;
    return true;
  };
  for (; at < paths.length && goOn(); at += LOT) {
    const lot = paths.slice(at, at + LOT).filter(holdsReferences);
    // Where nothing is to be read, most of the time goes to the stamps, and the host can take every other lot's.
    const helps = at > LOT * LOTS_AHEAD && at % (2 * LOT) === 0 && read === 0 && !isBusy?.();
    lots.push(verify(lot, { stamps: helps ? someStamps(vault.root, lot) : undefined, headStart }));
    read = (lots.length >= LOTS_AHEAD && (await lots.shift())) || 0;
    if (file && needsSecondReader(((paths.length - at) * read) / LOT))
      second ??= readFromTheEnd(vault.options, file, paths, wanted);
    report(Math.min(at, behind) + paths.length - behind, paths.length);
    // Node hands over all the answers that wait in one turn.
    if (pace.due) await pace.rest();
  }
  await Promise.all([...lots, second]);
}
