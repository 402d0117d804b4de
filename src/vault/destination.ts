import type { Destination } from "../note/links/spelling";
import { nameOf } from "./files";
import { fileOf, Resolver } from "./resolve";
import type { Vault } from "./vault";

export type LinkStyle = "path" | "id";

/** How a new link in the note `from` names a file. */
export function destinationOf(vault: Vault, from: string, file: string, style: LinkStyle): Destination {
  const { id } = nameOf(file);
  // An identifier that several files share may lead to another of them.
  const byId = style === "id" && id && fileOf(new Resolver(vault, vault.catalog.files).byId(id)) === file;
  return byId ? { id } : { path: vault.between(from, file) };
}
