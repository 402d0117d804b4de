import { reachedBy } from "../../core/vault/backlinks";
import { referringFiles } from "../../core/vault/mentions";
import { type OutlineLink, outlineOf } from "../../core/vault/outline";
import { Pace } from "../../core/vault/pace";
import { tryReadNow } from "../../core/vault/read-now";
import { Resolver } from "../../core/vault/resolve";
import type { Vault } from "../../core/vault/vault";

/** A picker asks again for each key, and the answer holds until the graph or an unsaved text changes. */
const answers = new WeakMap<Vault, { state: string; linked: Promise<Set<string>> }>();

/** The files that some other note links to. `unsaved` holds text that counts instead of a file's. */
export function linkedFiles(vault: Vault, unsaved: Map<string, string>): Promise<Set<string>> {
  const { graph } = vault.live;
  const state = JSON.stringify([graph?.version, vault.catalog.files.version, [...unsaved]]);
  const last = answers.get(vault);
  if (graph && last?.state === state) return last.linked;
  const linked = followAll(vault, unsaved);
  answers.set(vault, { state, linked });
  return linked;
}

/** From the link graph while it is warm, else from the note's text. */
export function linksFrom(vault: Vault, from: string, unsaved: Map<string, string>): OutlineLink[] {
  const known = unsaved.has(from) ? undefined : vault.live.graph?.links(from);
  return known ?? outlineOf(from, unsaved.get(from) ?? tryReadNow(vault, from)?.text ?? "").links;
}

async function followAll(vault: Vault, unsaved: Map<string, string>): Promise<Set<string>> {
  const [resolver, pace, linked] = [new Resolver(vault, vault.catalog.files), new Pace(), new Set<string>()];
  for (const from of new Set([...referringFiles(vault), ...unsaved.keys()])) {
    if (pace.due) await pace.rest();
    for (const { target } of linksFrom(vault, from, unsaved)) {
      for (const file of reachedBy(resolver.resolve(target, from))) if (file !== from) linked.add(file);
    }
  }
  return linked;
}
