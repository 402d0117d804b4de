// What is wrong with one link, and the mended path where that is certain.
import { posix } from "node:path";
import { UserError } from "../../core/errors";
import { type Edit, textOf } from "../../core/text/edit";
import type { Link } from "../../core/text/links/link";
import { respell } from "../../core/text/links/spelling";
import type { Reading, Target } from "../../core/text/links/target";
import { extensionOf, idOf } from "../../core/text/name";
import { isNote, syntaxOf } from "../../core/text/syntax";
import { baseName, folderOf, nameKey } from "../../core/vault/files";
import { isDotted, isRooted, type Resolution, type Resolver } from "../../core/vault/resolve";
import type { Vault } from "../../core/vault/vault-files";
import type { Problem } from "./problem";

/** One link of the note at `from`. */
export interface Site {
  vault: Vault;
  resolver: Resolver;
  from: string;
  text: string;
  encoding: string;
  link: Link;
  target: Target;
}

export function anchorOf(target: Target, found: Resolution): string | undefined {
  if ("reading" in found) return found.reading.anchor;
  if (target.kind === "url") return undefined;
  return "readings" in target ? target.readings[0]?.anchor : target.anchor;
}

/** After a move to another folder the name alone still finds the file, but no other program would. */
function staleReading({ target }: Site, found: Resolution): Reading | undefined {
  if (found.kind === "stale") return found.reading;
  if (found.kind !== "file" || target.kind !== "path" || found.base === "note") return undefined;
  return !isRooted(found.reading.path) && idOf(baseName(found.path)) ? found.reading : undefined;
}

/** A dead path to a PDF, or into another vault, is not a note's old name just because the identifier fits. */
function wasNameOf({ vault, from }: Site, { path }: Reading, file: string): boolean {
  const extension = nameKey(extensionOf(baseName(path)));
  if (extension === "" ? !isNote(file) : extension !== nameKey(extensionOf(baseName(file)))) return false;
  if (isRooted(path)) return vault.relative(path) !== undefined;
  // The linking note may be the one that moved, and then the name is still the same.
  return baseName(path) === baseName(file) || vault.relative(posix.join(folderOf(from), path)) !== undefined;
}

/** The edit that makes a path lead to a file, in the style that it has. Undefined if the link cannot hold it. */
export function repoint(site: Site, reading: Reading, file: string): Edit | undefined {
  const { vault, from, text, link, target } = site;
  const relative = vault.between(from, file);
  // Without `file:`, only a dot tells Org that the target is a path.
  const dotted =
    reading.path.startsWith("./") || (link.form === "org" && text[reading.span.start - 1] !== ":");
  const byName = target.kind === "name" && !isDotted(reading.path);
  const whole = byName ? baseName(file) : dotted && !isDotted(relative) ? `./${relative}` : relative;
  const bare = extensionOf(baseName(reading.path)) === "" && syntaxOf(file);
  try {
    const path = bare ? whole.replace(/\.\w+$/, "") : whole;
    return { ...reading.span, text: respell(path, text, link, reading, site.encoding) };
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export function pathProblem(site: Site, found: Resolution): Problem | undefined {
  const { text, link, target } = site;
  const at = { start: link.start, end: link.end, link };
  if (found.kind === "missing") {
    const message =
      target.kind === "id"
        ? `no file has the identifier ${target.id}`
        : `${textOf(text, link.target)} does not exist`;
    return { ...at, kind: "dead_link", message };
  }
  if (found.kind === "ambiguous")
    return { ...at, kind: "shared_id", message: `the link could mean ${found.paths.join(" or ")}` };
  const reading = staleReading(site, found);
  if (!reading || !("path" in found)) return undefined;
  const fix = wasNameOf(site, reading, found.path) ? repoint(site, reading, found.path) : undefined;
  return {
    ...at,
    kind: "stale_path",
    message: `the file is now ${found.path}`,
    fix,
  };
}

/** Whether what a dead link asks for could be written as a note. The "2" of `[[Plan v1.2]]` is no extension. */
export function namesNote(target: Target): boolean {
  if (!("readings" in target)) return target.kind === "id";
  const name = baseName(target.readings[0]?.path ?? "");
  return name !== "" && (syntaxOf(name) !== undefined || !/\.[a-z][a-z\d]{1,4}$/i.test(name));
}
