// Searches the names in a vault. Each name is parsed and folded once, and kept in order.
import { statSync } from "node:fs";
import { idAt } from "../text/identifier";
import { isDateId, type Name } from "../text/name";
import { matcher, parseQuery, type Searchable } from "../text/query";
import { isNote } from "../text/syntax";
import { byCodePoint, fold } from "../text/words";
import { type FileSet, nameOf } from "./files";
import { Pace, sortPaced } from "./pace";
import type { VaultFiles } from "./vault-files";

export interface Listed extends Searchable {
  /** Relative to the vault, as it is on disk. The inherited fields are folded for matching. */
  file: string;
  name: Name;
  note: boolean;
  /** The identifier if it is a date, else the modification time in the same form. */
  moment: string;
}

export interface TagCount {
  tag: string;
  count: number;
}

const newestFirst = (a: Listed, b: Listed): number =>
  a.moment === b.moment ? (a.file < b.file ? -1 : 1) : a.moment < b.moment ? 1 : -1;

export class Finder {
  private listed: Listed[] = [];
  /** The paths that came or went since the list was made. */
  private changed?: Set<string>;
  private updating: Promise<unknown> = Promise.resolve();
  /** By whether attachments count. */
  private readonly counted = new Map<boolean, TagCount[]>();
  /** A vault has few tags and many uses of each, so each is held and folded once. */
  private readonly spellings = new Map<string, [tag: string, folded: string]>();

  constructor(
    private readonly vault: VaultFiles,
    private readonly currentFiles: () => Promise<FileSet>,
  ) {}

  /** Every file, newest first. */
  async all(): Promise<Listed[]> {
    const files = await this.currentFiles();
    const queued = this.updating.then(() => this.update(files));
    this.updating = queued.catch(() => {});
    await queued;
    return this.listed;
  }

  private async update(files: FileSet): Promise<void> {
    if (this.changed?.size === 0) return;
    if (!this.changed) files.listeners.add((path) => this.changed?.add(path));
    const [changed, pace] = [this.changed, new Pace()];
    this.changed = new Set();
    const next = this.listed.filter(({ file }) => !changed?.has(file));
    for (const file of changed ?? [...files.paths]) {
      if (pace.due) await pace.rest();
      if (files.has(file)) next.push(this.describe(file));
    }
    // What was kept is in order already, which the sort makes use of.
    this.listed = await sortPaced(next, newestFirst, pace);
    this.counted.clear();
  }

  async find(query: string, attachments = false): Promise<Listed[]> {
    const all = await this.all();
    const matches = matcher(parseQuery(query), all);
    return all.filter((entry) => (attachments || entry.note) && matches(entry));
  }

  /** The most used first. */
  async tags(attachments = false): Promise<TagCount[]> {
    const all = await this.all();
    const counts = this.counted.get(attachments) ?? countTags(all.filter(({ note }) => note || attachments));
    this.counted.set(attachments, counts);
    return counts;
  }

  private spelled(tag: string): [tag: string, folded: string] {
    const known = this.spellings.get(tag) ?? [tag, fold(tag)];
    this.spellings.set(tag, known);
    return known;
  }

  private modified(file: string): Date {
    try {
      return statSync(this.vault.absolute(file)).mtime;
    } catch {
      return new Date(0);
    }
  }

  private describe(file: string): Listed {
    const name = nameOf(file);
    const tags = name.tags.map((tag) => this.spelled(tag));
    name.tags = tags.map(([tag]) => tag);
    return {
      file,
      name,
      note: isNote(file),
      moment: name.id && isDateId(name.id) ? name.id : idAt(this.modified(file)),
      path: fold(file),
      title: fold(name.title ?? (name.id ? "" : file.slice(file.lastIndexOf("/") + 1))),
      signature: fold(name.signature ?? ""),
      tags: tags.every(([tag, folded]) => tag === folded) ? name.tags : tags.map(([, folded]) => folded),
    };
  }
}

export const tagsOf = ({ name }: { name: Name }): string[] => [
  ...new Set(name.tags.map((tag) => tag.normalize("NFC"))),
];

export function countTags(entries: { name: Name }[]): TagCount[] {
  const counts = new Map<string, number>();
  for (const entry of entries) for (const tag of tagsOf(entry)) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  return [...counts]
    .map(([tag, count]) => ({ tag, count }))
    .sort((a, b) => b.count - a.count || byCodePoint(a.tag, b.tag));
}
