// One folder of notes: its paths, its catalog and its text. Nothing here writes.
import { realpathSync } from "node:fs";
import fs from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { type Decoded, decode } from "../note/encoding";
import { attempt, UserError } from "../note/errors";
import { expandPath } from "../store/folders";
import { Catalog } from "./catalog";
import { baseName, type FileSet, nameKey } from "./files";
import { Finder } from "./finder";

export interface VaultOptions {
  notes_dir: string;
  exclude: string[];
  legacy_encoding: string;
}

export interface NoteText extends Decoded {
  bytes: Buffer;
}

export const MAX_NOTE_BYTES = 20 * 1024 * 1024;

export class TooLarge extends Error {
  override message = "it is over 20 MB";
}

/** With every symbolic link resolved, as far as the path exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

export class Vault {
  /** A real path, as editors report the files under it. */
  readonly root: string;
  readonly catalog: Catalog;
  readonly finder = new Finder(this);

  constructor(readonly options: VaultOptions) {
    this.root = realPath(options.notes_dir);
    this.catalog = new Catalog(this.root, options.exclude);
  }

  /** What is on disk now. `force` lists every folder again. */
  async files(force = false): Promise<FileSet> {
    await this.catalog.refresh(force);
    return this.catalog.files;
  }

  absolute(path: string): string {
    return join(this.root, path);
  }

  /** From an absolute path, or one relative to the vault. Undefined if it lies outside; it need not exist. */
  relative(given: string): string | undefined {
    const full = expandPath(given, this.root);
    // The file itself may be a symbolic link, and is in the vault if its folder is.
    const path = relative(
      this.root,
      full === this.root ? full : join(realPath(dirname(full)), basename(full)),
    );
    if (path !== ".." && !path.startsWith(`..${sep}`) && !isAbsolute(path)) return path.split(sep).join("/");
    return realPath(full) === this.root ? "" : undefined;
  }

  /** Like `relative`, but a file outside gets a path that starts with "../". */
  pathOf(given: string): string {
    return this.relative(given) ?? this.between("note", expandPath(given, this.root));
  }

  /** The path that leads from a note to a file. Either may be relative to the vault, or absolute. */
  between(note: string, file: string): string {
    return relative(dirname(resolve(this.root, note)), resolve(this.root, file))
      .split(sep)
      .join("/");
  }

  /** The catalog's spelling of a file that the user named. Call `files` first. */
  locate(given: string): string {
    const path = this.relative(given);
    if (path === undefined) throw new UserError(`${given} is outside the vault ${this.root}`);
    const { files } = this.catalog;
    const isSame = (other: string) => other.normalize("NFC") === path.normalize("NFC");
    const found = files.has(path) ? path : files.named(nameKey(baseName(path))).find(isSame);
    if (found === undefined) throw new UserError(`the vault has no file ${path || given}`);
    return found;
  }

  /** Throws the system's error, or TooLarge. */
  async readRaw(path: string): Promise<NoteText> {
    const file = await fs.open(this.absolute(path));
    try {
      if ((await file.stat()).size > MAX_NOTE_BYTES) throw new TooLarge();
      const bytes = await file.readFile();
      return { ...decode(bytes, this.options.legacy_encoding), bytes };
    } finally {
      await file.close();
    }
  }

  read(path: string): Promise<NoteText> {
    return attempt(`read ${path}`, () => this.readRaw(path));
  }

  /** The start of a file, for its title or a preview. */
  readHead(path: string, length = 64 * 1024): Promise<string> {
    return attempt(`read ${path}`, async () => {
      const file = await fs.open(this.absolute(path));
      try {
        const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, 0);
        return decode(buffer.subarray(0, bytesRead), this.options.legacy_encoding).text;
      } finally {
        await file.close();
      }
    });
  }
}
