// The file operations that applying a change and taking it back share.

import fs from "node:fs/promises";
import { dirname, join } from "node:path";
import { flush, ifUnsupported } from "../disk/durable";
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
export const remove = (path: string): Promise<void> =>
  fs.unlink(path).catch(async (error) => {
    if (errorCode(error) !== "ENOENT" && (await lstatOf(path))) throw error;
  });

/** Whether it worked: some file systems have no hard links. */
export const tryLink = (from: string, to: string): Promise<boolean> =>
  fs.link(from, to).then(
    () => true,
    (error) => ifUnsupported(error) ?? false,
  );

/** rename() would replace a file at `to`. A hard link cannot, so that goes first where there are any. */
export async function moveWithoutReplacing(from: string, to: string): Promise<void> {
  // On macOS, link() follows a symbolic link.
  if (!(await fs.lstat(from)).isSymbolicLink() && (await tryLink(from, to))) return fs.unlink(from);
  if (await lstatOf(to)) throw Object.assign(new Error("it already exists"), { code: "EEXIST" });
  await fs.rename(from, to);
}

export async function flushFolders(vault: Vault, record: ChangeRecord): Promise<void> {
  const slots = Object.values(slotsOf(vault, record)).flatMap((steps) => steps.map(({ file }) => file));
  const others = [...record.folders, ...record.moves.flatMap(({ from, to }) => [from, to])];
  const folders = new Set([...slots, ...others.map((path) => vault.absolute(path))].map(dirname));
  await mapLimited([...folders], (folder) => flush(folder).catch(ifMissing));
}

/** `.old` goes before `.new`: the one without the other means that the file was replaced. */
export async function removeTemporaries(slots: Slot[]): Promise<void> {
  await mapLimited(slots, async ({ old, fresh, spare }) => {
    for (const path of [old, fresh, spare]) await remove(path);
  });
}

/** Children first. A folder that holds anything stays. */
export async function removeEmptyFolders(vault: Vault, folders: string[]): Promise<void> {
  for (const folder of folders.toSorted().reverse()) {
    const absolute = vault.absolute(folder);
    if ((await fs.readdir(absolute).catch(ifMissing))?.length === 0) await fs.rmdir(absolute);
  }
}
