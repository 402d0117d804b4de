// How a vault's notes are named and typed. They travel with the vault, so that every way to make
// or rename a note follows them.
import { DENOTE_STYLE, type NameStyle, type NoteType } from "../note/new-note";
import type { Vault } from "./vault";

export interface Conventions {
  file_type: NoteType;
  names: NameStyle;
}

declare module "./vault" {
  interface VaultOptions {
    conventions?: Conventions;
  }
}

export const conventionsOf = ({ options }: Vault): Conventions =>
  options.conventions ?? { file_type: "markdown", names: DENOTE_STYLE };
