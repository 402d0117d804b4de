// Searches the names in a vault. Each name is parsed and folded once, and kept in order.
import { statSync } from "node:fs";
import { idAt } from "../note/identifier";
import { isDateId, type Name } from "../note/name";
import { matcher, parseQuery, type Searchable } from "../note/query";
import { isNote } from "../note/syntax";
import { byCodePoint, fold } from "../note/words";
import { nameOf } from "./files";
import type { Vault } from "./vault";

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

export class Finder {
  private listed: Listed[] = [];
  private version = -1;
  /** By whether attachments count. */
  private readonly counted = new Map<boolean, TagCount[]>();

  constructor(private readonly vault: Vault) {}

  /** Every file, newest first. */
  async all(): Promise<Listed[]> {
    const files = await this.vault.files();
    if (files.version === this.version) return this.listed;
    const kept = this.listed.filter(({ file }) => files.has(file));
    const known = new Set(kept.map(({ file }) => file));
    for (const file of files.paths) if (!known.has(file)) kept.push(this.describe(file));
    this.listed = kept.sort((a, b) =>
      a.moment === b.moment ? (a.file < b.file ? -1 : 1) : a.moment < b.moment ? 1 : -1,
    );
    this.version = files.version;
    this.counted.clear();
    return this.listed;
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

  private describe(file: string): Listed {
    const name = nameOf(file);
    const modified = () =>
      statSync(this.vault.absolute(file), { throwIfNoEntry: false })?.mtime ?? new Date(0);
    return {
      file,
      name,
      note: isNote(file),
      moment: name.id && isDateId(name.id) ? name.id : idAt(modified()),
      path: fold(file),
      title: fold(name.title ?? (name.id ? "" : file.slice(file.lastIndexOf("/") + 1))),
      signature: fold(name.signature ?? ""),
      tags: name.tags.map(fold),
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
