// Carries out a plan. All that can run out of space is staged first; then files only change names.

import { constants } from "node:fs";
import fs from "node:fs/promises";
import { dirname } from "node:path";
import { flush, writeNew } from "../disk/durable";
import { mapLimited } from "../disk/parallel";
import { attempt, UserError } from "../errors";
import type { Vault } from "../vault/vault";
import {
  flushFolders,
  moveWithoutReplacing,
  remove,
  removeEmptyFolders,
  type Slot,
  slotsOf,
  tryLink,
} from "./disk";
import type { History } from "./history";
import type { NewFile } from "./intent";
import type { Plan, Scanned } from "./plan";
import type { Progress } from "./progress";
import type { ChangeRecord } from "./record";

async function stageEdit({ file, fresh, old }: Slot, { after }: Scanned): Promise<void> {
  await writeNew(fresh, after, await fs.stat(file));
  if (!(await tryLink(file, old))) await fs.copyFile(file, old);
}

async function stageCreation({ fresh }: Slot, source: NewFile): Promise<void> {
  if ("content" in source) return writeNew(fresh, source.content);
  if ("symlink" in source) return fs.symlink(source.symlink, fresh);
  await fs.copyFile(source.copyOf, fresh, constants.COPYFILE_EXCL);
  if (source.mtime !== undefined) await fs.utimes(fresh, new Date(), source.mtime / 1000);
  await flush(fresh);
}

/** Up to and including the commit. If it throws, the caller takes back what was done. */
export async function apply(
  vault: Vault,
  history: History,
  record: ChangeRecord,
  plan: Plan,
  progress: Progress,
): Promise<void> {
  const { edits, creates, deletes } = slotsOf(vault, record);
  const total = 2 * (edits.length + creates.length) + record.moves.length + deletes.length;
  let done = 0;
  const each = <Step>(
    steps: Step[],
    doing: (step: Step) => string,
    work: (step: Step, index: number) => Promise<void>,
  ) =>
    mapLimited(steps, async (step, index) => {
      await attempt(doing(step), () => work(step, index));
      progress("writing", ++done, total);
    });
  const writing = ({ path }: { path: string }) => `write ${path}`;
  const scanned = (path: string) => plan.scanned.get(path) as Scanned;

  await attempt(`record the change in ${history.folder}`, () => history.begin(record));
  await attempt(`create the vault ${vault.root}`, () => fs.mkdir(vault.root, { recursive: true }));
  for (const folder of record.folders)
    await attempt(`create the folder ${folder}`, () => fs.mkdir(vault.absolute(folder)));
  await each(edits, writing, (edit) => stageEdit(edit, scanned(edit.path)));
  await each(creates, writing, (creation) =>
    stageCreation(creation, plan.intent.creates?.get(creation.path) as NewFile),
  );

  await each(edits, writing, async ({ path, file, fresh }) => {
    if (!(await fs.readFile(file)).equals(scanned(path).before.bytes))
      throw new UserError(`${path} changed meanwhile; try again`);
    await fs.rename(fresh, file);
  });
  await each(creates, writing, ({ fresh, file }) => moveWithoutReplacing(fresh, file));
  await each(
    record.moves,
    ({ from, to }) => `rename ${from} to ${to}`,
    ({ from, to, recase }) =>
      (recase ? fs.rename : moveWithoutReplacing)(vault.absolute(from), vault.absolute(to)),
  );
  await each(
    deletes,
    ({ path }) => `delete ${path}`,
    async ({ file, old, symlink }, index) => {
      // Copied after it has left its name, so that no late write to it is missed.
      await fs.rename(file, old);
      if (symlink !== undefined) return;
      await fs.copyFile(old, history.blob(record, index));
      await flush(history.blob(record, index));
      await flush(dirname(history.blob(record, index)));
    },
  );
  await attempt(`write to ${vault.root}`, () => flushFolders(vault, record));
  await attempt(`record the change in ${history.folder}`, () => history.commit());
}

/** What follows the commit. It can run any number of times. */
export async function finish(vault: Vault, history: History, record: ChangeRecord): Promise<void> {
  await flush(history.folder);
  const { edits, deletes } = slotsOf(vault, record);
  await mapLimited([...edits, ...deletes], ({ old }) => remove(old));
  await removeEmptyFolders(vault, record.vacated);
  await history.file(record);
}
