// The files of the `unlisted` option. Lists and searches pass over them, but their links are kept like any others.

import { conventionsOf } from "./conventions";
import type { VaultFiles } from "./vault-files";

/** More would let a pattern of another app's settings take for ever. */
const MOST_STARS = 4;
const NONE: ReadonlySet<string> = new Set();
const known = new WeakMap<VaultFiles, Set<string>>();

/** The source of a regular expression. Only `*` and `**` have a meaning. */
export const globSource = (glob: string): string =>
  glob
    .replace(/[\\^$.+?()[\]{}|]/g, "\\$&")
    .replace(
      /\*\*\/|\/\*\*$|\*+/g,
      (stars) => ({ "**/": "(?:.*/)?", "/**": "(?:/.*)?", "**": ".*" })[stars] ?? "[^/]*",
    );

/** It is kept current. A glob that fits a folder takes all that is in it. */
export function unlistedIn(vault: VaultFiles): ReadonlySet<string> {
  const { unlisted } = conventionsOf(vault);
  const old = unlisted.length === 0 ? NONE : known.get(vault);
  if (old) return old;
  const globs = unlisted.filter((glob) => glob.split(/\*+/).length <= MOST_STARS + 1);
  const pattern = new RegExp(
    `^(?:${globs.map((glob) => globSource(glob.replace(/^\.?\/|\/$/g, ""))).join("|")})(?:/|$)`,
    "i",
  );
  const [{ files }, found] = [vault.catalog, new Set<string>()];
  const judge = (path: string) =>
    files.has(path) && pattern.test(path) ? found.add(path) : found.delete(path);
  for (const path of files.paths) judge(path);
  files.listeners.add(judge);
  known.set(vault, found);
  return found;
}
