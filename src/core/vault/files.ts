// The files of a vault, and the ways to look them up. Paths are relative to the vault, with "/".
import { idOf, type Name, parseName } from "../text/name";
import { isNote } from "../text/syntax";
import { Pace, TINY_STEPS } from "./pace";

export const DATED = /^\d{8}T\d{6}/;

/** V8 searches forwards several times as fast as backwards, and most paths have no folder. */
export const baseName = (path: string): string =>
  path.includes("/") ? path.slice(path.lastIndexOf("/") + 1) : path;

/** "" for the top of the vault. */
export const folderOf = (path: string): string =>
  path.includes("/") ? path.slice(0, path.lastIndexOf("/")) : "";

export const inFolder = (folder: string, name: string): string => (folder ? `${folder}/${name}` : name);

/** Equal for names that a case-insensitive or normalising file system takes for one. */
export const nameKey = (name: string): string => name.normalize("NFC").toLowerCase();

/** Of a name, up to the first character that is no letter or digit. */
export const firstWord = (name: string): string => /^[\p{L}\p{M}\p{N}]*/u.exec(nameKey(name))?.[0] ?? "";

/** `__init__.py` has no tags: without an identifier, only a note's name is read for parts. */
export function nameOf(path: string): Name {
  const name = parseName(baseName(path));
  return name.id || isNote(path) ? name : { ...name, signature: null, title: null, tags: [] };
}

export interface Files {
  has(path: string): boolean;
  /** Files whose base name has this `nameKey`. */
  named(key: string): string[];
  withId(id: string): string[];
  /** Files whose base name starts with this word, as a `nameKey`. */
  withFirstWord(word: string): string[];
}

type Key = string | number;

/** A date becomes a small number, which a map takes several times as fast. Some share one. */
function keyOfDate(dated: string): Key {
  let key = 0;
  for (let at = 0; at < 15; at++) key = (Math.imul(key, 31) + dated.charCodeAt(at)) & 0x3fffffff;
  return key;
}

const keyOfId = (id: string): Key => (DATED.test(id) ? keyOfDate(id) : id);

function idKey(name: string): Key | null {
  if (DATED.test(name)) return keyOfDate(name);
  const id = idOf(name);
  return id === null ? null : keyOfId(id);
}

/** Paths grouped by a key. Built when it is first asked, or ahead of that, and kept current from then on. */
class Grouping {
  /** Most groups have one path, and an array for each would double the memory. */
  private readonly groups = new Map<Key, string | string[]>();
  private unseen?: Iterator<string>;

  constructor(
    private readonly paths: Map<string, unknown>,
    private readonly keyOf: (path: string) => Key | null,
  ) {}

  get(key: Key): string[] {
    while (this.step());
    return this.group(key);
  }

  /** Takes in one more path; false once there is none. */
  step(): boolean {
    this.unseen ??= this.paths.keys();
    const { done, value } = this.unseen.next();
    if (!done) this.update(value, true);
    return !done;
  }

  update(path: string, present = false): void {
    const key = this.unseen ? this.keyOf(path) : null;
    if (key === null) return;
    if ((present || this.paths.has(path)) && !this.groups.has(key)) return void this.groups.set(key, path);
    const group = this.group(key).filter((other) => other !== path);
    if (this.paths.has(path)) group.push(path);
    if (group.length === 0) this.groups.delete(key);
    else this.groups.set(key, group.length > 1 ? group.sort() : (group[0] as string));
  }

  private group(key: Key): string[] {
    const group = this.groups.get(key) ?? [];
    return typeof group === "string" ? [group] : group;
  }
}

export class FileSet implements Files {
  /**
   * Each file's number, which is never given again. What is kept for every file lies in an array by it, because
   * filling a second map of 100,000 paths takes a fifth of a second.
   */
  private readonly numbered = new Map<string, number>();
  private readonly bySlot: (string | undefined)[] = [];
  private lastAsked = -1;
  /** Rises with every change, so that what is derived from the set can tell when it is stale. */
  version = 0;
  /** Each hears of every path that comes or goes. */
  readonly listeners = new Set<(path: string, slot: number) => void>();
  /** Names that start with a date are found by that, which spares a scheme vault a second copy of each. */
  private readonly byName = new Grouping(this.numbered, (path) =>
    DATED.test(baseName(path)) ? null : nameKey(baseName(path)),
  );
  private readonly byId = new Grouping(this.numbered, (path) => idKey(baseName(path)));
  private readonly byFirstWord = new Grouping(this.numbered, (path) => firstWord(baseName(path)));

  constructor(paths: Iterable<string> = []) {
    for (const path of paths) this.numbered.set(path, this.bySlot.push(path) - 1);
  }

  /** In the order in which they came. */
  get paths(): IterableIterator<string> {
    return this.numbered.keys();
  }

  get slots(): ReadonlyMap<string, number> {
    return this.numbered;
  }

  get size(): number {
    return this.numbered.size;
  }

  /** Those who go through the files in order are spared the map. */
  slotOf(path: string): number | undefined {
    const slot = this.bySlot[this.lastAsked + 1] === path ? this.lastAsked + 1 : this.numbered.get(path);
    this.lastAsked = slot ?? this.lastAsked;
    return slot;
  }

  has = (path: string): boolean => this.numbered.has(path);
  named = (key: string): string[] => {
    const id = key.slice(0, 15).toUpperCase();
    if (!DATED.test(id)) return this.byName.get(key);
    const dated = this.withId(id).filter(
      (path) => DATED.test(baseName(path)) && nameKey(baseName(path)) === key,
    );
    return [...dated, ...this.byName.get(key)].sort();
  };
  withId = (id: string): string[] => this.byId.get(keyOfId(id)).filter((path) => idOf(baseName(path)) === id);
  withFirstWord = (word: string): string[] => this.byFirstWord.get(word);

  /** It must not be there yet. */
  add(path: string): void {
    const slot = this.bySlot.push(path) - 1;
    this.numbered.set(path, slot);
    this.changed(path, slot);
  }

  delete(path: string): void {
    const slot = this.numbered.get(path);
    if (slot === undefined) return;
    this.numbered.delete(path);
    this.bySlot[slot] = undefined;
    this.changed(path, slot);
  }

  /** Builds the look-ups in the background, so that no request pays for them. */
  async prepare(): Promise<void> {
    const pace = new Pace(TINY_STEPS);
    for (const grouping of [this.byId, this.byName]) while (grouping.step()) if (pace.due) await pace.rest();
  }

  private changed(path: string, slot: number): void {
    this.version++;
    this.byName.update(path);
    this.byId.update(path);
    this.byFirstWord.update(path);
    for (const listener of this.listeners) listener(path, slot);
  }
}

/** The files as they will be after a change. */
export function filesAfter(files: Files, gone: Set<string>, added: Iterable<string>): Files {
  const fresh = new FileSet(added);
  const merged = (old: string[], more: string[]) =>
    [...old.filter((path) => !gone.has(path)), ...more].sort();
  return {
    has: (path) => fresh.has(path) || (files.has(path) && !gone.has(path)),
    named: (key) => merged(files.named(key), fresh.named(key)),
    withId: (id) => merged(files.withId(id), fresh.withId(id)),
    withFirstWord: (word) => merged(files.withFirstWord(word), fresh.withFirstWord(word)),
  };
}
