// Writes that survive a power cut once they return.
import { fstatSync } from "node:fs";
import fs, { type FileHandle } from "node:fs/promises";
import { dirname } from "node:path";
import { errorCode } from "../errors";

export interface Ownership {
  mode: number;
  uid: number;
  gid: number;
}

/** As `writeNew`, but the caller flushes and closes the file. */
export async function openNew(path: string, content: Buffer | string, like?: Ownership): Promise<FileHandle> {
  const file = await fs.open(path, "wx", like ? 0o600 : 0o666);
  try {
    await file.writeFile(content);
    if (like) {
      const { uid, gid } = fstatSync(file.fd);
      if (uid !== like.uid || gid !== like.gid) await file.chown(like.uid, like.gid).catch(ifUnsupported);
      await file.chmod(like.mode & 0o7777).catch(ifUnsupported);
    }
    return file;
  } catch (error) {
    await file.close();
    throw error;
  }
}

/** Writes a file that must not exist yet, with the permissions and owner of `like`. */
export async function writeNew(path: string, content: Buffer | string, like?: Ownership): Promise<void> {
  const file = await openNew(path, content, like);
  await file.sync().finally(() => file.close());
}

/** For `.catch()`: passes over what this file system, or this user, cannot do at all. */
export function ifUnsupported(error: unknown): void {
  const codes = ["EPERM", "ENOTSUP", "EOPNOTSUPP", "ENOSYS", "EINVAL", "EISDIR", "EMLINK"];
  if (!codes.includes(errorCode(error) ?? "")) throw error;
}

/** Flushes a file, or the names in a folder. */
export async function flush(path: string): Promise<void> {
  const handle = await fs.open(path, "r").catch(ifUnsupported);
  try {
    await handle?.sync().catch(ifUnsupported);
  } finally {
    await handle?.close();
  }
}

/** Replaces one of Twill's own files in one step. The caller holds the lock that covers it. */
export async function replaceFile(path: string, content: string): Promise<void> {
  const staged = `${path}.new`;
  await fs.rm(staged, { force: true });
  await writeNew(staged, content);
  await fs.rename(staged, path);
  await flush(dirname(path));
}
