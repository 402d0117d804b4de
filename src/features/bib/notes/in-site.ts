import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

const SITE_SETTINGS = ["hugo.toml", "hugo.yaml", "hugo.json", "config/_default", "zola.toml"];

/** Whether Hugo or Zola reads the note at this absolute path. Both stop at TOML that is not valid. */
export function isInSite(note: string): boolean {
  for (let folder = dirname(note); folder !== dirname(folder); folder = dirname(folder)) {
    const has = (name: string) => existsSync(join(folder, name));
    if (SITE_SETTINGS.some(has) || (has("content") && ["config.toml", "config.yaml"].some(has))) return true;
  }
  return false;
}
