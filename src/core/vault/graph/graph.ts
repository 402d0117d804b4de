// The links and headings of every note on disk. It is only a cache: a change never plans from it.
import { type Stats, statSync } from "node:fs";
import { holdsReferences } from "../../text/links/references";
import { type Outline, type OutlineLink, outlineOf } from "../outline";
import { Pace } from "../pace";
import { tryReadNow } from "../read-now";
import type { VaultFiles } from "../vault-files";
import { fileKey, targetKeys } from "./keys";
import { packHeadings, packLinks, unpackHeadings, unpackLinks } from "./packing";

interface Entry {
  stamp: number;
  links: string;
  headings: string;
}

/** Past this many characters, notes are kept without their links' lines, which are then read when asked for. */
const ROOM_FOR_LINES = 64_000_000;

/** NaN, which equals nothing, while the file could change again without its time stamp doing so. */
function stampOf({ ctimeMs, mtimeMs, size, ino }: Stats): number {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 20;
  return Math.abs(Date.now() - ctimeMs) > tick
    ? ctimeMs + (mtimeMs % 1e6) + size * 1e3 + (ino % 1e9)
    : Number.NaN;
}

export class Graph {
  /** Rises whenever a note is read again or dropped. */
  version = 0;
  private readonly entries = new Map<string, Entry>();
  /** The notes that hold a link with each key. */
  private readonly linking = new Map<number, string[]>();
  private size = 0;

  constructor(
    private readonly vault: VaultFiles,
    private readonly room = ROOM_FOR_LINES,
  ) {}

  /** Narrows the vault as ripgrep would; resolving their links then decides. */
  mayLinkTo(file: string): string[] {
    return this.linking.get(fileKey(file)) ?? [];
  }

  /** Their `text` is empty where lines are not kept. */
  links(path: string): OutlineLink[] {
    return unpackLinks(this.entries.get(path)?.links ?? "");
  }

  linksWithLines(path: string): OutlineLink[] | undefined {
    const links = this.links(path);
    return links[0]?.text === "" ? undefined : links;
  }

  headings(path: string): Outline["headings"] {
    return unpackHeadings(this.entries.get(path)?.headings ?? "");
  }

  /** Reads a note again, or drops it if the catalog has. */
  update(path: string): void {
    this.drop(path);
    if (!this.vault.catalog.files.has(path) || !holdsReferences(path)) return;
    const note = tryReadNow(this.vault, path);
    if (!note) return;
    const { links, headings } = outlineOf(path, note.text);
    const entry = {
      stamp: stampOf(note.stats),
      links: packLinks(links, this.size < this.room),
      headings: packHeadings(headings),
    };
    this.entries.set(path, entry);
    this.size += entry.links.length;
    this.version++;
    for (const { target } of links) {
      for (const key of targetKeys(target)) {
        const notes = this.linking.get(key);
        if (!notes) this.linking.set(key, [path]);
        else if (notes.at(-1) !== path) notes.push(path);
      }
    }
  }

  /** The same, but only if the file's time stamp says so. */
  verify(path: string): void {
    const entry = this.entries.get(path);
    try {
      if (entry && entry.stamp === stampOf(statSync(`${this.vault.root}/${path}`))) return;
    } catch {
      // It has gone, or cannot be reached, and the update drops it.
    }
    this.update(path);
  }

  /** Brings every entry in line with the catalog and the disk, unless `goOn` stops it. */
  async reconcile(goOn: () => boolean): Promise<void> {
    const [{ files }, pace] = [this.vault.catalog, new Pace()];
    for (const paths of [this.entries.keys(), files.paths]) {
      for (const path of paths) {
        if (pace.due) await pace.rest();
        if (!goOn()) return;
        if (paths === files.paths) this.verify(path);
        else if (!files.has(path)) this.drop(path);
      }
    }
  }

  private drop(path: string): void {
    const entry = this.entries.get(path);
    if (!entry) return;
    for (const key of new Set(this.links(path).flatMap(({ target }) => targetKeys(target)))) {
      const others = this.linking.get(key)?.filter((other) => other !== path) ?? [];
      if (others.length > 0) this.linking.set(key, others);
      else this.linking.delete(key);
    }
    this.entries.delete(path);
    this.size -= entry.links.length;
    this.version++;
  }
}
