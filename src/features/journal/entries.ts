// A journal entry is any note with the journal's tag; its identifier says which day it is of.

import type { Options } from "../../core/api/options";
import type { NewFile, Situation } from "../../core/change/intent";
import { draftNote } from "../../core/change/intents/create";
import { isDateId } from "../../core/text/name";
import type { Position } from "../../core/text/position";
import { slugger, slugTag } from "../../core/text/slug";
import { isNote } from "../../core/text/syntax";
import { byCodePoint } from "../../core/text/words";
import { folderOf } from "../../core/vault/files";
import { listTemplates, templateNamed } from "../../core/vault/templates";
import type { Vault } from "../../core/vault/vault";
import { holds } from "../../core/vault/vault-files";

export interface Entry {
  file: string;
  /** As 2026-05-14. */
  day: string;
}

export const dayOfId = (id: string): string => `${id.slice(0, 4)}-${id.slice(4, 6)}-${id.slice(6, 8)}`;

/** Oldest first; within a day, those in the journal's own folder come before others. */
export async function entriesOf(vault: Vault, { journal, names }: Options): Promise<Entry[]> {
  const wanted = [slugTag(journal.tag), slugTag(slugger(names).slugTag(journal.tag))];
  const isTag = (tag: string) => wanted.includes(tag.normalize("NFC").toLowerCase());
  const home = vault.pathOf(journal.folder || ".");
  const distance = ({ file }: Entry) => (folderOf(file) === home ? 0 : holds(home, file) ? 1 : 2);
  return (await vault.finder.all())
    .filter(({ file, name }) => name.tags.some(isTag) && isDateId(name.id ?? "") && isNote(file))
    .map(({ file, name }) => ({ file, day: dayOfId(name.id ?? "") }))
    .reverse()
    .sort((a, b) => byCodePoint(a.day, b.day) || distance(a) - distance(b));
}

/** A new entry, from the template named `journal` if there is one. */
export async function draftEntry(
  { vault, isTaken }: Situation,
  { journal, file_type }: Options,
  moment: Date,
  body = "",
): Promise<{ path: string; file: NewFile; line: number; stops: Position[] }> {
  const { formatDate } = await import("../../core/text/template/date-format");
  // Stepping to a free second must not carry it into the next day.
  const lastMinute = moment.getHours() === 23 && moment.getMinutes() === 59;
  const date = lastMinute ? new Date(moment.getTime() - 60_000) : moment;
  const title = formatDate(date, journal.title_format);
  const request = {
    title,
    tags: [journal.tag],
    signature: "",
    type: file_type,
    date,
    dir: journal.folder,
    body,
  };
  const template = templateNamed(await listTemplates(vault), "journal");
  if (!template) {
    const { path, content, bodyLine } = draftNote(vault, isTaken, request);
    return { path, file: { content }, line: bodyLine, stops: [] };
  }
  const { draftFromTemplate } = await import("../../core/change/intents/from-template");
  const { path, text, stops } = await draftFromTemplate(
    vault,
    isTaken,
    template,
    { ...request, selection: "" },
    (one) => one.note(),
  );
  return { path, file: { content: text }, line: stops[0]?.line ?? text.split("\n").length, stops };
}
