// Which files are in the vault now. A folder is listed again only when its time stamp says so.
import { type Dirent, statSync } from "node:fs";
import fs from "node:fs/promises";
import { join } from "node:path";
import { attempt, causeOf, errorCode, ifMissing, UserError } from "../note/errors";
import { FileSet, inFolder } from "./files";

interface Listing {
  /** Undefined when the folder could change again without its time stamp doing so. */
  stamp: string | undefined;
  files: Set<string>;
  folders: string[];
}

/** Dot-files, `node_modules`, and the backups and auto-saves of Vim and Emacs. */
export const isHiddenName = (name: string): boolean =>
  /^\.|~$|^#.*#$|^node_modules$|\.(?:bak|swp)$/.test(name);

function stampOf(path: string): string | undefined {
  try {
    const { ino, mtimeMs, ctimeMs } = statSync(path);
    // Some file systems count in whole seconds, or twos; the others in ticks of a few milliseconds.
    const tick = mtimeMs % 1000 === 0 ? 2000 : 20;
    return Math.abs(Date.now() - ctimeMs) > tick ? `${ino} ${mtimeMs} ${ctimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

/** A pattern without a slash matches at any depth, as in .gitignore. None can reach outside the vault. */
async function expandExclude(root: string, top: string, exclude: string[]): Promise<Set<string>> {
  const patterns = exclude
    .filter((pattern) => !pattern.includes(".."))
    .map((pattern) => (/\/./.test(pattern) ? pattern : pattern.replace(/^!?/, "$&**/")))
    .map((pattern) => pattern.replace(/^(!?)(?:\.?\/)+|\/+$/g, "$1"))
    .filter(Boolean);
  if (patterns.length === 0) return new Set();
  const { default: glob } = await import("fast-glob");
  const options = { onlyFiles: false, followSymbolicLinks: false, suppressErrors: true };
  const found = await glob(patterns, { ...options, cwd: join(root, top), ignore: ["**/node_modules/**"] });
  return new Set(found.map((path) => inFolder(top, path)));
}

export class Catalog {
  readonly files = new FileSet();
  /** The files that are symbolic links. Links to folders are not followed. */
  readonly symlinks = new Set<string>();
  /** Folders that could not be listed, with the cause. */
  readonly unreadable = new Map<string, string>();
  private readonly listings = new Map<string, Listing>();
  private queue: Promise<unknown> = Promise.resolve();

  /** `tops` are the vault's folders relative to `root`: "" for the first, and "../name" for any other. */
  constructor(
    private readonly root: string,
    private readonly tops: string[],
    private readonly exclude: string[],
  ) {}

  get folders(): string[] {
    return [...this.listings.keys()];
  }

  /** With `force`, time stamps are not trusted. */
  refresh(force = false): Promise<void> {
    const turn = this.queue.then(async () => {
      for (const top of this.tops) {
        let excluded: Promise<Set<string>> | undefined;
        await this.visit(top, force, () => (excluded ??= expandExclude(this.root, top, this.exclude)));
      }
    });
    this.queue = turn.catch(() => {});
    return turn;
  }

  private async visit(folder: string, force: boolean, excluded: () => Promise<Set<string>>): Promise<void> {
    const stamp = stampOf(join(this.root, folder));
    let listing = this.listings.get(folder);
    if (force || !stamp || listing?.stamp !== stamp) {
      listing = this.record(folder, stamp, await this.list(folder), await excluded());
    }
    await Promise.all(listing.folders.map((inner) => this.visit(inner, force, excluded)));
  }

  private list(folder: string): Promise<Dirent[]> {
    this.unreadable.delete(folder);
    return attempt(`read the vault ${this.root}`, () =>
      fs.readdir(join(this.root, folder), { withFileTypes: true }).catch((error) => {
        if (folder === "" && errorCode(error) === "ENOTDIR")
          throw new UserError(`${this.root} is not a folder`);
        if (folder === "" || errorCode(error) === "ENOENT") return ifMissing(error) ?? [];
        this.unreadable.set(folder, causeOf(error));
        return [];
      }),
    );
  }

  private record(
    folder: string,
    stamp: string | undefined,
    entries: Dirent[],
    excluded: Set<string>,
  ): Listing {
    const listing: Listing = { stamp, files: new Set(), folders: [] };
    for (const entry of entries) {
      const path = inFolder(folder, entry.name);
      if (isHiddenName(entry.name) || excluded.has(path)) continue;
      const linked = entry.isSymbolicLink() && this.leadsToFile(path);
      if (linked) this.symlinks.add(path);
      else if (this.symlinks.size > 0) this.symlinks.delete(path);
      if (entry.isDirectory()) listing.folders.push(path);
      else if (entry.isFile() || linked) listing.files.add(path);
    }
    this.forget(folder, listing);
    for (const path of listing.files) if (!this.files.has(path)) this.files.add(path);
    this.listings.set(folder, listing);
    return listing;
  }

  private leadsToFile(path: string): boolean {
    try {
      return statSync(join(this.root, path)).isFile();
    } catch {
      return false;
    }
  }

  /** Drops what was in a folder and is not in `kept`. */
  private forget(folder: string, kept?: Listing): void {
    const old = this.listings.get(folder);
    this.listings.delete(folder);
    if (!kept) this.unreadable.delete(folder);
    for (const path of old?.files ?? []) {
      if (kept?.files.has(path)) continue;
      this.files.delete(path);
      this.symlinks.delete(path);
    }
    const keptFolders = new Set(kept?.folders);
    for (const inner of old?.folders ?? []) if (!keptFolders.has(inner)) this.forget(inner);
  }
}
