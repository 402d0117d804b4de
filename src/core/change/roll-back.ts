// Takes back a change that failed or was cut off. It goes by what is on disk, not by how far the
// change got, so it can itself be cut off and run again. What the user wrote since always stays.

import fs from "node:fs/promises";
import { basename, dirname } from "node:path";
import { writeNew } from "../disk/durable";
import type { Lease } from "../disk/lease";
import { mapLimited } from "../disk/parallel";
import { UserError } from "../errors";
import { applyEdits, type Edit } from "../text/edit";
import { decode, encode } from "../text/encoding";
import type { Vault } from "../vault/vault";
import {
  flushFolders,
  lstatOf,
  moveWithoutReplacing,
  remove,
  removeEmptyFolders,
  removeTemporaries,
  type Slot,
  slotsOf,
} from "./disk";
import type { History } from "./history";
import type { Source } from "./intent";
import {
  type ChangeRecord,
  type Creation,
  type Deletion,
  type FileEdit,
  hashFile,
  hashOf,
  type Move,
} from "./record";
import { backwards, decodeEdited } from "./replay";
import { Rewriter } from "./rewriter";

/** Each returns the path of a file that it could not put back as it was. */
type Leftover = Promise<string | undefined>;

async function moveBack(lease: Lease, now: string, was: string, name: string): Leftover {
  const [moved, original] = [await lstatOf(now), await lstatOf(was)];
  if (!moved) return undefined;
  if (!original) await moveWithoutReplacing(lease, now, was);
  else if (original.ino === moved.ino && moved.nlink > 1) await lease.unlink(now);
  else return name;
  return undefined;
}

async function undoMove(lease: Lease, vault: Vault, { from, to, recase, unsaved }: Move): Leftover {
  if (unsaved) return undefined;
  const [was, now] = [vault.absolute(from), vault.absolute(to)];
  if (!recase) return moveBack(lease, now, was, to);
  if ((await fs.readdir(dirname(now))).includes(basename(now))) await lease.rename(now, was);
  return undefined;
}

async function undoDeletion(lease: Lease, { path, file, old }: Deletion & Slot): Leftover {
  if (!(await moveBack(lease, old, file, path))) return undefined;
  // A new file has taken the name, so the deleted one comes back beside it.
  const beside = file.replace(/(\.[^./\\]*)?$/, `.${Date.now()}.recovered$1`);
  await moveWithoutReplacing(lease, old, beside);
  return path;
}

async function undoCreation(lease: Lease, { path, file, hash }: Creation & Slot): Leftover {
  const current = await hashFile(file);
  if (current === hash) await lease.unlink(file);
  return current === undefined || current === hash ? undefined : path;
}

/** Takes the change out of a text, and says whether all of it could be. */
type TakeOut = (edit: FileEdit, source: Source) => { edits: Edit[]; whole: boolean };

function takingOut(vault: Vault, record: ChangeRecord): TakeOut {
  let lost = 0;
  const rewriter = new Rewriter(
    vault,
    backwards(record, () => lost++),
  );
  const moved = new Map(record.moves.map(({ from, to }) => [from, to]));
  return ({ path, encoding }, source) => {
    const lostBefore = lost;
    try {
      const { edits } = rewriter.rewrite(moved.get(path) ?? path, source, encoding);
      return { edits, whole: lost === lostBefore };
    } catch (error) {
      if (error instanceof UserError) return { edits: [], whole: false };
      throw error;
    }
  };
}

async function undoEdit(lease: Lease, edit: FileEdit & Slot, takeOut: TakeOut): Leftover {
  const { path, file, fresh, old, spare, before, after, encoding } = edit;
  const hash = await hashFile(file);
  if (hash === before) return undefined;
  if (hash === after && (await hashFile(old)) === before)
    return lease.rename(old, file).then(() => undefined);
  const wasReplaced = hash === after || ((await lstatOf(old)) && !(await lstatOf(fresh)));
  if (!wasReplaced) return undefined;
  if (hash === undefined) return path;
  const bytes = await fs.readFile(file);
  // It may have been saved in another encoding since.
  const now = decodeEdited(bytes, edit, decode(bytes, encoding.startsWith("utf-") ? undefined : encoding));
  const { edits, whole } = takeOut(
    { ...edit, encoding: now.encoding },
    { text: now.text, hash: hashOf(bytes) },
  );
  if (edits.length > 0) {
    await remove(lease, spare);
    const [content, like] = [encode({ ...now, text: applyEdits(now.text, edits) }), await fs.stat(file)];
    await lease.write(spare, (staged) => writeNew(staged, content, like));
    await lease.rename(spare, file);
  }
  return whole ? undefined : path;
}

export const exceptFor = (kept: string[]): string =>
  kept.length > 0 ? `, except that what was written since to ${kept.join(", ")} is kept` : "";

/** Returns the files that keep a part of the change, because the user has changed them since. */
export async function rollBack(
  lease: Lease,
  vault: Vault,
  history: History,
  record: ChangeRecord,
): Promise<string[]> {
  const { edits, creates, deletes } = slotsOf(vault, record);
  const takeOut = takingOut(vault, record);
  const leftovers = [
    ...(await mapLimited(deletes, (deletion) => undoDeletion(lease, deletion))),
    ...(await mapLimited(record.moves, (move) => undoMove(lease, vault, move))),
    ...(await mapLimited(creates, (creation) => undoCreation(lease, creation))),
    ...(await mapLimited(edits, (edit) => undoEdit(lease, edit, takeOut))),
  ];
  await flushFolders(vault, record);
  await removeTemporaries(lease, [...edits, ...creates]);
  await removeEmptyFolders(lease, vault, record.folders);
  await history.abandon(lease, record);
  return leftovers.filter((path) => path !== undefined);
}
