// What the first agenda would otherwise wait for.
import type { Options } from "../../core/api/options";
import type { Vault } from "../../core/vault/vault";
import { allTasks } from "./board";
import { loadRules } from "./model/recurrence";

/** Past this many files, tasks take no memory until they are asked for. */
const MOST_PREPARED = 20_000;

export async function prepareTasks(vault: Vault, options: Options): Promise<void> {
  if (vault.catalog.files.paths.size > MOST_PREPARED) return;
  const tasks = await allTasks({ vault, unsaved: new Map() }, options);
  if (tasks.some(({ kind, recurrence }) => kind === "checkbox" && recurrence)) await loadRules();
}
