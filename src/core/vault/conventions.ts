// How a vault's notes are named and typed. They travel with the vault, so that every way to make
// or rename a note follows them.

import { DENOTE_STYLE } from "../text/new-note";
import type { Vault } from "./vault";
import type { Conventions } from "./vault-files";

export const conventionsOf = ({ options }: Vault): Conventions =>
  options.conventions ?? { file_type: "markdown", names: DENOTE_STYLE };
