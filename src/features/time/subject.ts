// What work is about: a context, and a note.

import { UserError } from "../../core/errors";
import { titleOf } from "../../core/text/metadata";
import { isNote, syntaxOf } from "../../core/text/syntax";
import { oneLine } from "../../core/text/words";
import { baseName, nameOf } from "../../core/vault/files";
import { shownTitle } from "../../core/vault/labels";
import { fileOf, Resolver } from "../../core/vault/resolve";
import type { Vault, VaultView } from "../../core/vault/vault";
import type { Subject } from "./model/events";
import type { Period } from "./model/state";
import type { Grouping, NoteLookup } from "./report/summary";

export const tidy = (text: string): string => oneLine(text).trim();

/** The vault, on demand: most timers never need it listed. */
export interface Notes {
  holds(path: string): Promise<boolean>;
  vault(): Promise<Vault>;
  view(): Promise<VaultView>;
}

/** Among notes that share an identifier, as after a sync conflict, any will do for a title and tags. */
function fileWithId(vault: Vault, id: string): string | undefined {
  const found = new Resolver(vault, vault.catalog.files).byId(id);
  return found.kind === "ambiguous" ? found.paths.toSorted()[0] : fileOf(found);
}

async function tieTo({ vault, unsaved }: VaultView, note: string): Promise<Subject> {
  const file = fileWithId(vault, note) ?? vault.locate(note);
  return {
    note: nameOf(file).id ?? file,
    note_title: tidy(await shownTitle({ vault, unsaved }, file)) || undefined,
  };
}

/** Work starts from any buffer, so here a file that is no note of the vault is no error. */
async function tieIfNote(notes: Notes, file: string): Promise<Subject> {
  try {
    return isNote(file) && (await notes.holds(file)) ? await tieTo(await notes.view(), file) : {};
  } catch (error) {
    if (error instanceof UserError) return {};
    throw error;
  }
}

export async function subjectFrom(
  { context = "", note, from = "" }: { context?: string; note?: string; from?: string },
  notes: Notes,
): Promise<Subject> {
  return {
    context: tidy(context) || undefined,
    ...(await (note ? tieTo(await notes.view(), note) : tieIfNote(notes, from))),
  };
}

/** Finds the periods' notes as they are today, if the grouping needs them. A real title costs a read. */
export async function noteLookup(notes: Notes, periods: Period[], by: Grouping): Promise<NoteLookup> {
  const tied = new Set(by === "note" || by === "tag" ? periods.flatMap(({ note }) => note ?? []) : []);
  const found = new Map<string, ReturnType<NoteLookup>>();
  const vault = tied.size > 0 ? await notes.vault() : undefined;
  for (const note of tied) {
    const file = vault && (vault.catalog.files.has(note) ? note : fileWithId(vault, note));
    if (!vault || !file) continue;
    const head = by === "note" && syntaxOf(file) ? await vault.readHead(file).catch(() => "") : "";
    const tags = [...new Set(nameOf(file).tags.map((tag) => tag.normalize()))];
    found.set(note, { path: vault.absolute(file), title: titleOf(baseName(file), head), tags });
  }
  return (note) => found.get(note);
}
