// The file operations that applying a change and taking it back share.

import fs from "node:fs/promises";
import { dirname, join } from "node:path";
import { flush } from "../disk/durable";
import { type Lease, LockLost } from "../disk/lease";
import { mapLimited } from "../disk/parallel";
import { errorCode, ifMissing } from "../errors";
import type { Vault } from "../vault/vault";
import type { ChangeRecord } from "./record";

/** A file that a change writes or deletes, and its temporary files, which lie beside it. */
export interface Slot {
  file: string;
  /** The new content, until it takes the file's place. */
  fresh: string;
  /** The old content, until the change counts. */
  old: string;
  /** For taking the change out of a file that the user has edited since. */
  spare: string;
}

export function slotsOf(vault: Vault, record: ChangeRecord) {
  const withSlots = <Step extends { path: string; real?: string }>(steps: Step[], kind: string) =>
    steps.map((step, index): Step & Slot => {
      const file = step.real ?? vault.absolute(step.path);
      const stem = join(dirname(file), `.twill-${record.token}-${kind}${index}`);
      return { ...step, file, fresh: `${stem}.new`, old: `${stem}.old`, spare: `${stem}.fix` };
    });
  return {
    edits: withSlots(record.edits, "e"),
    creates: withSlots(record.creates, "c"),
    deletes: withSlots(record.deletes, "d"),
  };
}

export const lstatOf = (path: string) => fs.lstat(path).catch(ifMissing);

/** A read-only file system refuses even to remove what is not there, so this looks before it gives up. */
export const remove = (lease: Lease, path: string): Promise<void> =>
  lease.unlink(path).catch(async (error) => {
    if (error instanceof LockLost || (errorCode(error) !== "ENOENT" && (await lstatOf(path)))) throw error;
  });

/** Whether it worked. Systems without hard links say so in many ways: EPERM, EACCES on Android, EIO on rclone. */
export const tryLink = (lease: Lease, from: string, to: string): Promise<boolean> =>
  lease
    .write(from, (source) => fs.link(source, to))
    .then(
      () => true,
      (error) => {
        if (error instanceof LockLost || ["EEXIST", "ENOENT"].includes(errorCode(error) ?? "")) throw error;
        return false;
      },
    );

/** rename() would replace a file at `to`. A hard link cannot, so that goes first where there are any. */
export async function moveWithoutReplacing(lease: Lease, from: string, to: string): Promise<void> {
  // On macOS, link() follows a symbolic link.
  if (!(await fs.lstat(from)).isSymbolicLink() && (await tryLink(lease, from, to))) return lease.unlink(from);
  if (await lstatOf(to)) throw Object.assign(new Error("it already exists"), { code: "EEXIST" });
  await lease.rename(from, to);
}

export async function flushFolders(vault: Vault, record: ChangeRecord): Promise<void> {
  const slots = Object.values(slotsOf(vault, record)).flatMap((steps) => steps.map(({ file }) => file));
  const others = [...record.folders, ...record.moves.flatMap(({ from, to }) => [from, to])];
  const folders = new Set([...slots, ...others.map((path) => vault.absolute(path))].map(dirname));
  await mapLimited([...folders], (folder) => flush(folder).catch(ifMissing));
}

/** `.old` goes before `.new`: the one without the other means that the file was replaced. */
export async function removeTemporaries(lease: Lease, slots: Slot[]): Promise<void> {
  await mapLimited(slots, async ({ old, fresh, spare }) => {
    for (const path of [old, fresh, spare]) await remove(lease, path);
  });
}

/** Children first. A folder that holds anything stays. */
export async function removeEmptyFolders(lease: Lease, vault: Vault, folders: string[]): Promise<void> {
  for (const folder of folders.toSorted().reverse()) {
    const absolute = vault.absolute(folder);
    if ((await fs.readdir(absolute).catch(ifMissing))?.length === 0)
      await lease.write(absolute, (empty) => fs.rmdir(empty));
  }
}
