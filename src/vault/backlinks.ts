import { scan } from "../note/links/scan";
import { targetOf } from "../note/links/target";
import { locator } from "../note/position";
import { syntaxOf } from "../note/syntax";
import { mapLimited } from "../store/parallel";
import { notesMentioning } from "./mentions";
import { fileOf, Resolver } from "./resolve";
import type { Vault } from "./vault";

export interface Backlink {
  path: string;
  line: number;
  col: number;
  /** The link's line; of a very long one, the part around the link. */
  text: string;
}

const CONTEXT = 1000;

function linksIn(
  text: string,
  from: string,
  targets: Set<string>,
  resolver: Resolver,
): Omit<Backlink, "path">[] {
  const locate = locator(text);
  return scan(text, syntaxOf(from) ?? "markdown").links.flatMap((link) => {
    // A reference is counted once, at its definition.
    const target = link.form === "reference" ? undefined : targetOf(text, link);
    if (!target || target.kind === "here") return [];
    const resolution = resolver.resolve(target, from);
    const reached = resolution.kind === "ambiguous" ? resolution.paths : [fileOf(resolution)];
    if (!reached.some((path) => path && targets.has(path))) return [];
    const { line, col, lineStart, lineEnd } = locate(link.start);
    const shown = text.slice(
      Math.max(lineStart, link.start - CONTEXT),
      Math.min(lineEnd, link.start + CONTEXT),
    );
    return [{ line, col, text: shown }];
  });
}

/** Every link to any of the files, by path and line. `unsaved` holds text that counts instead of a file's. */
export async function findBacklinks(
  vault: Vault,
  paths: string[],
  unsaved: Map<string, string>,
): Promise<Backlink[]> {
  const resolver = new Resolver(vault, vault.catalog.files);
  const targets = new Set(paths);
  const notes = [...new Set([...(await notesMentioning(vault, paths)), ...unsaved.keys()])].sort();
  const found = await mapLimited(notes, async (from) => {
    const text = unsaved.get(from) ?? (await vault.readRaw(from).catch(() => undefined))?.text ?? "";
    return linksIn(text, from, targets, resolver).map((link) => ({ path: vault.absolute(from), ...link }));
  });
  return found.flat();
}
