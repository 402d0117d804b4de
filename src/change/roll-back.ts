// Takes back a change that failed or was cut off. It goes by what is on disk, not by how far the
// change got, so it can itself be cut off and run again. What the user wrote since always stays.
import fs from "node:fs/promises";
import { basename, dirname } from "node:path";
import { applyEdits } from "../note/edit";
import { decodeAs, encode } from "../note/encoding";
import { writeNew } from "../store/durable";
import { mapLimited } from "../store/parallel";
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
import { exactReversal, findReversal } from "./hunks";
import type { Journal } from "./journal";
import {
  type ChangeRecord,
  type Creation,
  type Deletion,
  type FileEdit,
  hashFile,
  hashOf,
  type Move,
} from "./record";

/** Each returns the path of a file that it could not put back as it was. */
type Leftover = Promise<string | undefined>;

async function moveBack(now: string, was: string, name: string): Leftover {
  const [moved, original] = [await lstatOf(now), await lstatOf(was)];
  if (!moved) return undefined;
  if (!original) await moveWithoutReplacing(now, was);
  else if (original.ino === moved.ino && moved.nlink > 1) await fs.unlink(now);
  else return name;
  return undefined;
}

async function undoMove(vault: Vault, { from, to, recase }: Move): Leftover {
  const [was, now] = [vault.absolute(from), vault.absolute(to)];
  if (!recase) return moveBack(now, was, to);
  if ((await fs.readdir(dirname(now))).includes(basename(now))) await fs.rename(now, was);
  return undefined;
}

async function undoDeletion({ path, file, old }: Deletion & Slot): Leftover {
  if (!(await moveBack(old, file, path))) return undefined;
  // A new file has taken the name, so the deleted one comes back beside it.
  const beside = file.replace(/(\.[^./\\]*)?$/, `.${Date.now()}.recovered$1`);
  await moveWithoutReplacing(old, beside);
  return path;
}

async function undoCreation({ path, file, hash }: Creation & Slot): Leftover {
  const current = await hashFile(file);
  if (current === hash) await fs.unlink(file);
  return current === undefined || current === hash ? undefined : path;
}

async function undoEdit({
  path,
  file,
  fresh,
  old,
  spare,
  before,
  after,
  encoding,
  hunks,
}: FileEdit & Slot): Leftover {
  const current = await hashFile(file);
  if (current === before) return undefined;
  if (current === after && (await hashFile(old)) === before)
    return fs.rename(old, file).then(() => undefined);
  const wasReplaced = current === after || ((await lstatOf(old)) && !(await lstatOf(fresh)));
  if (!wasReplaced) return undefined;
  if (current === undefined) return path;
  const text = decodeAs(await fs.readFile(file), encoding);
  const { edits, lost } =
    current === after ? { edits: exactReversal(hunks), lost: [] } : findReversal(text, hunks);
  // Saved in another encoding since, the file would not survive being written in the old one.
  const intact = hashOf(encode({ text, encoding })) === current;
  if (edits.length > 0 && intact) {
    await remove(spare);
    await writeNew(spare, encode({ text: applyEdits(text, edits), encoding }), await fs.stat(file));
    await fs.rename(spare, file);
  }
  return lost.length > 0 || !intact ? path : undefined;
}

/** Returns the files that keep a part of the change, because the user has changed them since. */
export async function rollBack(vault: Vault, journal: Journal, record: ChangeRecord): Promise<string[]> {
  const { edits, creates, deletes } = slotsOf(vault, record);
  const leftovers = [
    ...(await mapLimited(deletes, undoDeletion)),
    ...(await mapLimited(record.moves, (move) => undoMove(vault, move))),
    ...(await mapLimited(creates, undoCreation)),
    ...(await mapLimited(edits, undoEdit)),
  ];
  await flushFolders(vault, record);
  await removeTemporaries([...edits, ...creates]);
  await removeEmptyFolders(vault, record.folders);
  await journal.abandon(record);
  return leftovers.filter((path) => path !== undefined);
}
