import { reachedBy } from "../../core/vault/backlinks";
import { Resolver } from "../../core/vault/resolve";
import { survey } from "../../core/vault/survey";
import type { Vault, VaultView } from "../../core/vault/vault";

/** A picker asks again for each key, and the answer holds until the index or an unsaved text changes. */
const answers = new WeakMap<Vault, { state: string; linked: Promise<Set<string>> }>();

/** The files that some other note links to. */
export async function linkedFiles(view: VaultView): Promise<Set<string>> {
  const { vault, unsaved } = view;
  if (!(await vault.indexed())) return followAll(view);
  const state = JSON.stringify([vault.index.version, vault.catalog.files.version, [...unsaved]]);
  const last = answers.get(vault);
  if (last?.state === state) return last.linked;
  const linked = followAll(view);
  answers.set(vault, { state, linked });
  return linked;
}

async function followAll(view: VaultView): Promise<Set<string>> {
  const [resolver, linked] = [new Resolver(view.vault, view.vault.catalog.files), new Set<string>()];
  await view.vault.facts.current();
  await survey(view, "links", (from, targets) => {
    for (const target of targets)
      for (const file of reachedBy(resolver.resolve(target, from))) if (file !== from) linked.add(file);
  });
  return linked;
}
