// Code is slow the first time that it runs, and the first backlinks would pay for that.
import { setImmediate } from "node:timers/promises";
import type { Vault } from "../../core/vault/vault";
import { backlinkRows } from "./panel";

const [NOTES, FEW_LINKS] = [8, 50];

export async function rehearseBacklinks(vault: Vault): Promise<void> {
  for (const { file } of (await vault.finder.all()).slice(0, NOTES)) {
    await setImmediate();
    const linkers = vault.live.graph?.mayLinkTo(file);
    if (linkers && linkers.length <= FEW_LINKS) await backlinkRows({ vault, unsaved: new Map() }, file, true);
  }
}
