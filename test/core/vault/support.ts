import fs from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { findBacklinks } from "../../../src/core/vault/backlinks";
import { indexFolder } from "../../../src/core/vault/index/place";
import { Vault } from "../../../src/core/vault/vault";
import { home, writeFiles } from "../../support/vault";

export const A = "20260101T090000--a.md";
export const open = (dir, exclude = []) =>
  new Vault({ folders: [dir], exclude, legacy_encoding: "windows-1252" });

export async function watched(files, { dir = join(home(), "notes"), exclude = [] } = {}) {
  const vault = open(files ? writeFiles(dir, files) : dir, exclude);
  const heard = [];
  await vault.files();
  vault.live.start({ notify: (message) => heard.push(message), emit: (name) => heard.push(name) });
  onTestFinished(() => vault.live.stop());
  await vault.live.settled();
  const linking = async (file = A) => {
    await vault.current();
    const links = await findBacklinks(vault, [file], new Map(), vault.live.graph);
    return links.map(({ path }) => vault.pathOf(path));
  };
  return { vault, dir, heard, linking };
}

export function indexFiles(dir) {
  const folder = indexFolder(dir);
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return names.filter((name) => name.endsWith(".db")).map((name) => join(folder, name));
}

/** Lets a test decide which of the system's events arrive. */
export function filterEvents(passes) {
  const { watch } = fs;
  const spy = vi
    .spyOn(fs, "watch")
    .mockImplementation((path, options, report) =>
      watch(path, options, (kind, name) => passes(name) && report(kind, name)),
    );
  onTestFinished(() => spy.mockRestore());
}
