// What work is about: a context, and a note.

import * as v from "valibot";
import { optionalText } from "../../core/api/params";
import type { Session } from "../../core/api/session";
import { UserError } from "../../core/errors";
import { titleOf } from "../../core/text/metadata";
import { isNote, syntaxOf } from "../../core/text/syntax";
import { oneLine } from "../../core/text/words";
import { baseName, nameOf } from "../../core/vault/files";
import { shownTitle } from "../../core/vault/labels";
import { fileOf, Resolver } from "../../core/vault/resolve";
import type { Vault } from "../../core/vault/vault";
import type { Subject } from "./model/events";
import type { NoteLookup } from "./report/summary";

export const duration = v.union([v.string(), v.number()]);
export const tidy = (text: string): string => oneLine(text).trim();

export const subjectParams = { context: optionalText, note: optionalText, from: optionalText };

/** Among notes that share an identifier, as after a sync conflict, any will do for a title and tags. */
function fileWithId(vault: Vault, id: string): string | undefined {
  const found = new Resolver(vault, vault.catalog.files).byId(id);
  return found.kind === "ambiguous" ? found.paths.toSorted()[0] : fileOf(found);
}

async function tieTo(session: Session, note: string): Promise<Subject> {
  const { vault, unsaved } = await session.view();
  const file = fileWithId(vault, note) ?? vault.locate(note);
  return {
    note: nameOf(file).id ?? file,
    note_title: tidy(await shownTitle({ vault, unsaved }, file)) || undefined,
  };
}

/** Work starts from any buffer, so here a file that is no note of the vault is no error. */
async function tieIfNote(session: Session, file: string): Promise<Subject> {
  try {
    const inVault = isNote(file) && (await session.engine()).vault.relative(file) !== undefined;
    return inVault ? await tieTo(session, file) : {};
  } catch (error) {
    if (error instanceof UserError) return {};
    throw error;
  }
}

export async function subjectFrom(
  { context = "", note, from = "" }: { context?: string; note?: string; from?: string },
  session: Session,
): Promise<Subject> {
  return {
    context: tidy(context) || undefined,
    ...(await (note ? tieTo(session, note) : tieIfNote(session, from))),
  };
}

/** Finds the notes as they are today. Real titles cost a read of each, so they are optional. */
export async function noteLookup(
  session: Session,
  notes: Set<string>,
  withTitles: boolean,
): Promise<NoteLookup> {
  const found = new Map<string, ReturnType<NoteLookup>>();
  const vault = notes.size > 0 ? await session.vault() : undefined;
  for (const note of notes) {
    const file = vault && (vault.catalog.files.has(note) ? note : fileWithId(vault, note));
    if (!vault || !file) continue;
    const head = withTitles && syntaxOf(file) ? await vault.readHead(file).catch(() => "") : "";
    const tags = [...new Set(nameOf(file).tags.map((tag) => tag.normalize()))];
    found.set(note, { path: vault.absolute(file), title: titleOf(baseName(file), head), tags });
  }
  return (note) => found.get(note);
}
