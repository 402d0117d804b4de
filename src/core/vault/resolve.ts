// Which file a link leads to.

import { existsSync } from "node:fs";
import { isAbsolute, posix } from "node:path";
import { expandPath } from "../disk/folders";
import { isCanvas } from "../text/links/references";
import type { Reading, Target } from "../text/links/target";
import { extensionOf, idOf, isDateId } from "../text/name";
import { isNote, NOTE_EXTENSIONS } from "../text/syntax";
import { baseName, type Files, folderOf, nameKey } from "./files";
import type { Vault } from "./vault";

/** What a written path starts from. */
export type Base = "note" | "vault" | "system" | "name";

export type Resolution =
  /** By its path. `bare` says that the link leaves the extension out. */
  | { kind: "file"; path: string; reading: Reading; base: Base; bare: boolean }
  | { kind: "id"; path: string }
  /** The path is gone, and the identifier in it leads here. */
  | { kind: "stale"; path: string; reading: Reading }
  | { kind: "ambiguous"; paths: string[] }
  /** On disk, but no file of the vault: outside it, hidden, or a folder. */
  | { kind: "other"; absolute: string; reading: Reading }
  | { kind: "missing" };

export const isRooted = (path: string): boolean => isAbsolute(path) || path.startsWith("~/");
export const isDotted = (path: string): boolean => /^\.\.?\//.test(path);
const nameBase = ({ path }: Reading): Base => (path.includes("/") ? "vault" : "name");

const extensionsFor = ({ whole }: Reading): string[] => (whole ? [""] : ["", ...NOTE_EXTENSIONS]);

/** The place that a file's relative paths start from. */
export const originOf = (path: string): string => (isCanvas(path) ? baseName(path) : path);

/** The file of the vault that a resolution names. */
export const fileOf = (resolution: Resolution): string | undefined =>
  "path" in resolution ? resolution.path : undefined;

export class Resolver {
  /** `gone` holds paths that are still on disk but count as missing, for a view of a change to come. */
  constructor(
    private readonly vault: Vault,
    private readonly files: Files,
    private readonly gone = new Set<string>(),
  ) {}

  /** `from` is the linking note. A note outside the vault has a path that starts with "../". */
  resolve(target: Target, from: string): Resolution {
    if (target.kind === "id") return this.byId(target.id);
    if (target.kind === "url") return { kind: "missing" };
    if (target.kind === "here") return { kind: "id", path: from };
    const { readings } = target;
    const folder = folderOf(originOf(from));
    const first = <T>(find: (reading: Reading) => T | undefined) => {
      for (const reading of readings) {
        const found = reading.path === "" ? undefined : find(reading);
        if (found) return found;
      }
      return undefined;
    };
    return (
      first((reading) => this.byPath(reading, folder, target.kind === "name")) ??
      (target.kind === "path" ? first((reading) => this.onDisk(reading, folder)) : undefined) ??
      first((reading) => this.byName(reading, folder)) ??
      first((reading) => this.byIdInPath(reading)) ?? { kind: "missing" }
    );
  }

  /** The same spelling first, then the same in NFC, then in any case. */
  private lookUp(path: string): string | undefined {
    if (this.files.has(path)) return path;
    const alike = this.files
      .named(nameKey(baseName(path)))
      .filter((other) => nameKey(other) === nameKey(path));
    return alike.find((other) => other.normalize("NFC") === path.normalize("NFC")) ?? alike[0];
  }

  private starts(path: string, folder: string): [Base, string][] {
    if (isRooted(path))
      return [
        ["system", this.vault.pathOf(path)],
        ["vault", posix.join(".", path)],
      ];
    const joined = path.includes("/") || folder !== "" ? posix.join(folder, path) : path;
    // A path may leave the vault and come back into it.
    return [
      ["note", joined.startsWith("../") && !this.files.has(joined) ? this.vault.pathOf(joined) : joined],
    ];
  }

  private byPath(reading: Reading, folder: string, isName: boolean): Resolution | undefined {
    for (const [start, written] of this.starts(reading.path, folder)) {
      const base = isName && !isRooted(reading.path) && !isDotted(reading.path) ? nameBase(reading) : start;
      for (const extension of extensionsFor(reading)) {
        const path = this.lookUp(extension ? `${written}.${extension}` : written);
        if (path) return { kind: "file", path, reading, base, bare: extension !== "" };
      }
    }
    return undefined;
  }

  private onDisk(reading: Reading, folder: string): Resolution | undefined {
    const absolute = expandPath(reading.path, this.vault.absolute(folder));
    if (!existsSync(absolute) || this.gone.has(this.vault.pathOf(absolute))) return undefined;
    return { kind: "other", absolute, reading };
  }

  /** As Obsidian does it: from the top of the vault, else the nearest file whose path ends so. */
  private byName(reading: Reading, folder: string): Resolution | undefined {
    if (isRooted(reading.path) || isDotted(reading.path)) return undefined;
    for (const extension of extensionsFor(reading)) {
      const wanted = extension ? `${reading.path}.${extension}` : reading.path;
      const fitting = this.files
        .named(nameKey(baseName(wanted)))
        .filter((path) => nameKey(`/${path}`).endsWith(nameKey(`/${wanted}`)));
      const distance = (path: string) =>
        nameKey(path) === nameKey(wanted)
          ? 0
          : path.split("/").length + (path.startsWith(`${folder}/`) ? 0 : 1000);
      const [path] = fitting.sort((a, b) => distance(a) - distance(b));
      if (path) return { kind: "file", path, reading, base: nameBase(reading), bare: extension !== "" };
    }
    return undefined;
  }

  private byIdInPath(reading: Reading): Resolution | undefined {
    const name = baseName(reading.path);
    const id = idOf(name);
    const found = id === null ? undefined : this.byId(id, extensionOf(name));
    if (found?.kind !== "id") return found?.kind === "ambiguous" ? found : undefined;
    return isDateId(reading.path) ? found : { kind: "stale", path: found.path, reading };
  }

  /** Among files that share an identifier, the extension decides, and then a note beats an attachment. */
  byId(id: string, extension = ""): Resolution {
    let paths = this.files.withId(id);
    for (const fits of [
      (path: string) => extension !== "" && nameKey(extensionOf(baseName(path))) === nameKey(extension),
      isNote,
    ]) {
      if (paths.length > 1 && paths.some(fits)) paths = paths.filter(fits);
    }
    const [path] = paths;
    if (path === undefined) return { kind: "missing" };
    return paths.length > 1 ? { kind: "ambiguous", paths } : { kind: "id", path };
  }
}
