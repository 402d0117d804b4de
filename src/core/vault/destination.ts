import type { Destination } from "../text/links/spelling";
import type { LinkStyle } from "./conventions";
import { nameOf } from "./files";
import { fileOf, Resolver } from "./resolve";
import type { Vault } from "./vault";

export type { LinkStyle };

/** How a new link in the note `from` names a file, which need not exist yet. */
export function destinationOf(vault: Vault, from: string, file: string, style: LinkStyle): Destination {
  const { id } = nameOf(file);
  const found = style === "id" && id && new Resolver(vault, vault.catalog.files).byId(id);
  // An identifier that several files share may lead to another of them.
  const byId = id && found && (found.kind === "missing" || fileOf(found) === file);
  return byId ? { id } : { path: vault.between(from, file) };
}
