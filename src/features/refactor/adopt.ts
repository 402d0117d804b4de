import { lstatSync } from "node:fs";
import type { Situation } from "../../core/change/intent";
import { renameIntent } from "../../core/change/intents/rename";
import { nameOf } from "../../core/vault/files";
import { nameFiles } from "../../core/vault/labels";
import { holds } from "../../core/vault/vault-files";

export function adoptFiles({ paths }: { paths: string[] }, situation: Situation) {
  const { vault, files } = situation;
  const named = paths.flatMap((given) => {
    const folder = vault.relative(given);
    // A file outside the vault is renamed where it is, but only if it is named itself.
    const outside =
      folder === undefined
        ? lstatSync(vault.absolute(vault.pathOf(given)), { throwIfNoEntry: false })
        : undefined;
    if (outside?.isFile()) return [vault.pathOf(given)];
    if (folder === undefined || !vault.catalog.folders.includes(folder)) return [vault.locate(given)];
    return [...files.paths].filter((path) => holds(folder, path));
  });
  const plain = [...new Set(named)].filter((path) => nameOf(path).id === null).sort();
  return renameIntent(
    situation,
    `adopt ${nameFiles(plain)}`,
    plain.map((path) => ({ path, adopt: true })),
  );
}
