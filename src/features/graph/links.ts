// The links between all the notes of a vault.
import type { Target } from "../../core/text/links/target";
import { isNote } from "../../core/text/syntax";
import { nameKey } from "../../core/vault/files";
import { fileOf, Resolver } from "../../core/vault/resolve";
import { survey } from "../../core/vault/survey";
import type { Vault, VaultView } from "../../core/vault/vault";
import { idOf } from "./model";
import { Web } from "./select";

/** A page asks again at each move, and the answer holds until the index or an unsaved text changes. */
const known = new WeakMap<Vault, { state: string; web: Promise<Web> }>();

export async function linkWeb(view: VaultView): Promise<Web> {
  const { vault, unsaved } = view;
  // A link may name its note by an alias, a title or an identifier in its text.
  await vault.facts.current();
  if (!(await vault.indexed())) return followAll(view);
  const state = JSON.stringify([vault.index.version, vault.catalog.files.version, [...unsaved]]);
  const last = known.get(vault);
  if (last?.state === state) return last.web;
  const web = followAll(view);
  known.set(vault, { state, web });
  web.catch(() => known.delete(vault));
  return web;
}

/** The name of the note that a dead link asks for, if it asks for one. */
function missingName(target: Target): string | undefined {
  if (target.kind === "id") return target.id;
  const reading = "readings" in target ? target.readings[0] : undefined;
  // Only a bare path has `whole`, and that may be no link at all, as in `site: example.com`.
  if (!reading || reading.whole !== undefined) return undefined;
  const name = reading.path.slice(reading.path.lastIndexOf("/") + 1);
  if (isNote(name)) return name.replace(/\.\w+$/, "");
  return /\.\d?[a-z][a-z\d]{0,5}$/i.test(name) ? undefined : name;
}

async function followAll(view: VaultView): Promise<Web> {
  const [resolver, web] = [new Resolver(view.vault, view.vault.catalog.files), new Web()];
  const spellings = new Map<string, string>();

  function reached(target: Target, from: string): string[] {
    const found = resolver.resolve(target, from);
    if (found.kind !== "missing")
      return (found.kind === "ambiguous" ? found.paths : [fileOf(found) ?? ""]).filter(isNote);
    const name = missingName(target);
    if (!name) return [];
    const id = spellings.get(nameKey(name)) ?? idOf("missing", name);
    spellings.set(nameKey(name), id);
    return [id];
  }

  await survey(view, "links", (from, targets) => {
    if (isNote(from))
      web.add(
        from,
        [...targets].flatMap((target) => reached(target, from)),
      );
  });
  return web;
}
