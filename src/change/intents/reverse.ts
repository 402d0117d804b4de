// Undo and redo are one thing: the change that reverses a record.
import { existsSync } from "node:fs";
import { UserError } from "../../note/errors";
import { mapLimited } from "../../store/parallel";
import { exactReversal, findReversal } from "../hunks";
import type { Intent, NewFile, Situation, Source, Wording } from "../intent";
import type { Journal } from "../journal";
import { type ChangeRecord, type FileEdit, hashFile } from "../record";

export type Direction = "undo" | "redo";

async function recordFor(journal: Journal, direction: Direction): Promise<ChangeRecord> {
  let firstUndone: ChangeRecord | undefined;
  for await (const record of journal.records()) {
    if (!record.undone && direction === "undo") return record;
    if (!record.undone) break;
    firstUndone = record;
  }
  if (direction === "redo" && firstUndone) return firstUndone;
  throw new UserError(`there is nothing to ${direction}`);
}

function reversalOf({ after, hunks }: FileEdit, direction: Direction) {
  return ({ text, hash }: Source) => {
    if (hash === after) return exactReversal(hunks);
    const { edits, lost } = findReversal(text, hunks);
    // Links on lines that were edited since are found by the scan, like any new link.
    const blocking = lost.find(({ linksOnly }) => !linksOnly);
    if (blocking) throw new UserError(`cannot ${direction}, because line ${blocking.line} was edited since`);
    return edits;
  };
}

export async function reverseIntent({ vault, journal }: Situation, direction: Direction): Promise<Intent> {
  const record = await recordFor(journal, direction);
  const moved = new Map(record.moves.map(({ from, to }) => [from, to]));
  const refuse = (path: string, why: string) =>
    new UserError(`cannot ${direction} "${record.description}": ${path} ${why}`);
  const [lostNote] = record.moves.filter(({ to }) => !existsSync(vault.absolute(to)));
  if (lostNote) throw refuse(lostNote.to, "is gone");
  const created = await mapLimited(record.creates, async ({ path, hash }) => {
    const current = await hashFile(vault.absolute(path));
    if (current !== undefined && current !== hash) throw refuse(path, "was edited since");
    return current === undefined ? [] : [path];
  });
  const edits = record.edits
    .map((edit) => [moved.get(edit.path) ?? edit.path, reversalOf(edit, direction)] as const)
    // A note that has since been renamed or deleted elsewhere is left to the scan.
    .filter(([path]) => existsSync(vault.absolute(path)));
  const restored = record.deletes.map(({ path, symlink, mtime }, index): [string, NewFile] => [
    path,
    symlink === undefined ? { copyOf: journal.blob(record, index), mtime } : { symlink },
  ]);
  return {
    description: record.description,
    reverses: record,
    moves: new Map(record.moves.map(({ from, to }) => [to, from])),
    edits: new Map(edits),
    creates: new Map(restored),
    deletes: created.flat(),
    wordings: new Map(
      record.wordings.map(([path, pairs]) => [path, pairs.map(([was, now]): Wording => [now, was])]),
    ),
    settled: new Map(record.scanned),
  };
}
