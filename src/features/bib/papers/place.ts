// Puts files into the papers folder or a folder of entries, which may or may not lie in the vault.
// No file is ever replaced, and a source goes only once its copy is safe on disk.
import { existsSync, realpathSync } from "node:fs";
import fs from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { Engine } from "../../../core/change/engine";
import type { Intent } from "../../../core/change/intent";
import { flush, writeNew } from "../../../core/disk/durable";
import { attempt, ifMissing, UserError } from "../../../core/errors";

/** Its path in the vault, if it is a part of that. */
function inVault({ vault }: Engine, path: string): string | undefined {
  const relative = vault.pathOf(path);
  return vault.hides(relative) ? undefined : relative;
}

export const exists = async (path: string): Promise<boolean> =>
  Boolean(await fs.lstat(path).catch(ifMissing));

/** Whether any of the paths leads to the same file as `path`, if only through a link. */
export function isOneOf(path: string, others: Iterable<string>): boolean {
  const real = (one: string) => (existsSync(one) ? realpathSync.native(one) : one);
  const own = real(path);
  return [...new Set(others)].some((other) => real(other) === own);
}

/** `KEY.pdf`, or else `KEY-2.pdf` and so on, passing over the stems that are `reserved`. */
export async function freeName(
  folder: string,
  stem: string,
  extension: string,
  reserved = new Set<string>(),
): Promise<string> {
  for (let number = 1; ; number++) {
    const name = number > 1 ? `${stem}-${number}` : stem;
    const path = join(folder, name + extension);
    if (!(number > 1 && reserved.has(name)) && !(await exists(path))) return path;
  }
}

export async function createFile(engine: Engine, path: string, content: Buffer | string): Promise<void> {
  if (await exists(path)) throw new UserError(`${path} already exists`);
  const inside = inVault(engine, path);
  if (inside) {
    const intent: Intent = {
      description: `add ${basename(path)}`,
      creates: new Map([[inside, { content }]]),
    };
    await engine.run(() => intent, { undoable: false });
    return;
  }
  await attempt(`write ${path}`, async () => {
    await fs.mkdir(dirname(path), { recursive: true });
    await writeNew(path, content).catch(async (error) => {
      if (error.code !== "EEXIST") await fs.rm(path, { force: true });
      throw error;
    });
    await flush(dirname(path));
  });
}

export async function removeFile(engine: Engine, path: string): Promise<void> {
  const inside = inVault(engine, path);
  if (inside) await engine.run(() => ({ description: `remove ${basename(path)}`, deletes: [inside] }));
  else await attempt(`remove ${path}`, () => fs.rm(path));
}

/** Within the vault this is a rename, and links to the file follow. */
export async function moveFile(engine: Engine, from: string, to: string): Promise<void> {
  const [source, target] = [inVault(engine, from), inVault(engine, to)];
  if (source && target) {
    const description = `file ${basename(from)} as ${basename(to)}`;
    await engine.run(() => ({ description, moves: new Map([[source, target]]) }));
    return;
  }
  await createFile(engine, to, await attempt(`read ${from}`, () => fs.readFile(from)));
  await removeFile(engine, from);
}
