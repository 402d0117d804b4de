// Searches the names, titles and aliases in a vault. Each is parsed and folded once, and kept in order.

import { statSync } from "node:fs";
import { idAt } from "../text/identifier";
import { isDateId, type Name } from "../text/name";
import { foldPath, parseQuery, type Searchable } from "../text/query";
import { isNote } from "../text/syntax";
import { countTags, type TagCount, uniqueTags } from "../text/tags";
import { fold } from "../text/words";
import { nameIn } from "./conventions";
import { type FactSheet, factsIn, type NoteFacts } from "./facts";
import { baseName, type FileSet } from "./files";
import { eachPaced, Pace, sortPaced, TINY_STEPS } from "./pace";
import { Sieve } from "./sieve";
import { unlistedIn } from "./unlisted";
import type { VaultFiles } from "./vault-files";

export interface Listed extends Searchable {
  /** Relative to the vault, as it is on disk. The inherited fields are folded for matching. */
  file: string;
  /** In the catalog. */
  slot: number;
  name: Name;
  note: boolean;
  /** The identifier if it is a date, else the modification time in the same form. */
  moment: string;
  /** What its text says. Only as current as `vault.facts` was. */
  facts: NoteFacts | undefined;
}

export interface FindOptions {
  /** Texts that count in place of their files'. */
  unsaved?: Map<string, string>;
  /** As for `FactSheet.current`. */
  partial?: boolean;
  /** The caller needs every entry's `facts`, whatever the query. */
  facts?: boolean;
}

export type { TagCount };

const MANY = 1000;

const newestFirst = (a: Listed, b: Listed): number =>
  a.moment < b.moment || (a.moment === b.moment && a.file > b.file) ? 1 : -1;

const slotsOf = (files: FileSet, paths: Set<string>): [string, number][] =>
  [...paths].filter(files.has).map((path) => [path, files.slotOf(path) as number]);

export class Finder {
  private listed: Listed[] = [];
  /** The paths that came or went since the list was made. */
  private changed?: Set<string>;
  private updating: Promise<unknown> = Promise.resolve();
  /** By whether attachments count. */
  private readonly counted = new Map<boolean, TagCount[]>();
  private hasPlain?: boolean;
  private sieve?: Sieve<Listed>;
  /** A vault has few tags and many uses of each, so each is held and folded once. */
  private readonly spellings = new Map<string, [tag: string, folded: string]>();

  /** The entries whose facts have changed; undefined for many. */
  private outdated?: Set<string>;
  /** A picker asks again for each key, with the same unsaved texts. */
  private drafts = new Map<string, { text: string; facts: NoteFacts }>();

  constructor(private readonly vault: VaultFiles & { facts: FactSheet; current(): Promise<FileSet> }) {}

  /** Every file, newest first. */
  async all(): Promise<Listed[]> {
    return this.list(await this.vault.current());
  }

  private async list(files: FileSet): Promise<Listed[]> {
    const queued = this.updating.then(async () => {
      await this.update(files);
      await this.takeFacts();
    });
    this.updating = queued.catch(() => {});
    await queued;
    return this.listed;
  }

  private async update(files: FileSet): Promise<void> {
    if (this.changed?.size === 0) return;
    if (!this.changed) {
      files.listeners.add((path) => this.changed?.add(path));
      this.vault.facts.listeners.add((path) => this.outdate(path));
    }
    const [changed, pace] = [this.changed, new Pace(TINY_STEPS)];
    this.changed = new Set();
    const fresh: Listed[] = [];
    for (const [file, slot] of changed ? slotsOf(files, changed) : files.slots) {
      fresh.push(this.describe(file, slot));
      if (pace.due) await pace.rest();
    }
    const kept = this.listed.filter(({ file }) => !changed?.has(file));
    // The catalog may have changed in a pause.
    const isThere = ({ file, slot }: Listed) => !this.changed?.has(file) || files.slotOf(file) === slot;
    const added = this.changed.size > 0 ? fresh.filter(isThere) : fresh;
    // What was kept is in order already, as the catalog nearly is from its end, which the sort makes use of.
    this.listed = await sortPaced(kept.concat(added.reverse()), newestFirst);
    this.counted.clear();
    this.hasPlain = undefined;
    if (!changed) this.outdated = undefined;
    for (const file of changed ?? []) this.outdate(file);
  }

  private outdate(file: string): void {
    if (this.outdated?.add(file).size === MANY) this.outdated = undefined;
  }

  private async takeFacts(): Promise<void> {
    const [{ facts }, { outdated, listed }] = [this.vault, this];
    if (outdated?.size === 0) return;
    this.outdated = new Set();
    const entries = outdated ? listed.filter(({ file }) => outdated.has(file)) : listed;
    const take = (entry: Listed) => {
      const [was, now] = [entry.facts, facts.at(entry.slot)];
      if (was !== now) this.sieve = undefined;
      if (was !== now && (was?.tags.length || now?.tags.length)) this.counted.clear();
      this.annotate(entry, now);
    };
    await eachPaced(entries, take, new Pace(TINY_STEPS));
  }

  async find(query: string, attachments = false, options: FindOptions = {}): Promise<Listed[]> {
    return (await this.search(query, attachments, options)).found;
  }

  /** The same, and whether it had every note's facts. */
  async search(query: string, attachments: boolean, { unsaved, partial, facts }: FindOptions) {
    const [terms, files] = [parseQuery(query), await this.vault.current()];
    const needsText = facts || terms.some(({ field }) => field !== "signature");
    const complete = needsText ? await this.vault.facts.current(partial) : true;
    const all = this.withDrafts(await this.list(files), unsaved);
    if (this.sieve?.notes !== all) this.sieve = new Sieve(all);
    const [found, unlisted] = [
      this.sieve.sift(terms, ({ note }) => attachments || note),
      unlistedIn(this.vault),
    ];
    const listed = unlisted.size > 0 ? found.filter(({ file }) => !unlisted.has(file)) : found;
    // An unlisted file is still found by a query that fits no other.
    return { found: listed.length > 0 || terms.length === 0 ? listed : found, complete };
  }

  private withDrafts(listed: Listed[], unsaved?: Map<string, string>): Listed[] {
    if (!unsaved) return listed;
    const drafts: typeof this.drafts = new Map();
    let all = listed;
    for (const [file, text] of unsaved) {
      const known = this.drafts.get(file);
      const draft = known?.text === text ? known : { text, facts: factsIn(file, text, this.vault) };
      drafts.set(file, draft);
      if (JSON.stringify(draft.facts) === JSON.stringify(this.vault.facts.of(file))) continue;
      all = all.map((entry) => (entry.file === file ? this.annotate({ ...entry }, draft.facts) : entry));
    }
    this.drafts = drafts;
    return all;
  }

  /** The most used first. `partial` is as for `FactSheet.current`. Call `vault.current` first. */
  async tags(attachments = false, partial = false): Promise<TagCount[]> {
    const { files } = this.vault.catalog;
    let all = await this.list(files);
    // Where the names say it all, no note is read.
    this.hasPlain ??= all.some(({ note, name }) => note && !name.id);
    if (this.hasPlain || this.vault.options.inline_tags) {
      await this.vault.facts.current(partial);
      all = await this.list(files);
    }
    const unlisted = unlistedIn(this.vault);
    const isCounted = ({ file, note }: Listed) => (note || attachments) && !unlisted.has(file);
    const counts = this.counted.get(attachments) ?? countTags(all.filter(isCounted).map(tagsOf));
    this.counted.set(attachments, counts);
    return counts;
  }

  private spelled(tag: string): [tag: string, folded: string] {
    let known = this.spellings.get(tag);
    if (!known) {
      known = [tag, fold(tag)];
      this.spellings.set(tag, known);
    }
    return known;
  }

  private modified(file: string): Date {
    try {
      return statSync(this.vault.absolute(file)).mtime;
    } catch {
      return new Date(0);
    }
  }

  private describe(file: string, slot: number): Listed {
    const [name, path] = [nameIn(this.vault, file), foldPath(file)];
    name.tags = name.tags.map((tag) => this.spelled(tag)[0]);
    name.extension = this.spelled(name.extension)[0];
    const title = name.title ?? (name.id ? "" : baseName(file));
    // Most names have nothing to fold but their identifier's T.
    const isFolded = path === file && name.id !== null;
    return {
      file,
      slot,
      name,
      note: isNote(file),
      moment: name.id && isDateId(name.id) ? name.id : idAt(this.modified(file)),
      path,
      title: isFolded ? title : fold(title),
      signature: name.signature ? fold(name.signature) : "",
      tags: isFolded ? name.tags : this.folded(name.tags),
      spelled: "",
      facts: undefined,
    };
  }

  private annotate(entry: Listed, facts: NoteFacts | undefined): Listed {
    if (entry.facts === facts) return entry;
    const hasTextTags = facts?.tags.length || entry.facts?.tags.length;
    entry.facts = facts;
    entry.spelled = facts ? beyondName(entry.title, facts) : "";
    if (hasTextTags) entry.tags = this.folded(allTagsOf(entry));
    return entry;
  }

  private folded(tags: readonly string[]): readonly string[] {
    const foldedOf = (tag: string) => this.spelled(tag)[1];
    return tags.every((tag) => tag === foldedOf(tag)) ? tags : tags.map(foldedOf);
  }
}

/** For the usual title, which is its name's but for capitals and spaces. It makes no string. */
function isSpelledAs(named: string, title: string): boolean {
  if (named.length !== title.length) return false;
  for (let at = 0; at < title.length; at++) {
    const code = title.charCodeAt(at);
    const slugged = code === 0x20 ? 0x2d : code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
    if (slugged !== named.charCodeAt(at)) return false;
  }
  return true;
}

/** A title that the name already holds is left out, which spares most notes the memory and a second search. */
function beyondName(named: string, { title, aliases }: NoteFacts): string {
  if (aliases.length === 0 && isSpelledAs(named, title)) return "";
  const folded = fold(title);
  const isNamed = named.includes(folded.replaceAll(" ", "-")) || named.includes(folded);
  if (aliases.length === 0) return isNamed ? "" : folded;
  return [...(isNamed ? [] : [folded]), ...aliases.map(fold)].join("\n");
}

/** Those of the name, and those of the text that count; see `NoteFacts`. */
export function allTagsOf({ name, facts }: Pick<Listed, "name" | "facts">): readonly string[] {
  if (!facts?.tags.length) return name.tags;
  return name.tags.length === 0 ? facts.tags : uniqueTags([...name.tags, ...facts.tags]);
}

/** As `countTags` takes them. A name may repeat a tag. */
export function tagsOf(entry: Pick<Listed, "name" | "facts">): readonly string[] {
  const tags = allTagsOf(entry);
  return tags === entry.name.tags && tags.length > 1 ? [...new Set(tags)] : tags;
}
