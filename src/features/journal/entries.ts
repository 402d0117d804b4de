// A journal entry is any note with the journal's tag; its identifier says which day it is of. Where names
// are plain, or `journal.periods` gives a format, its name says so.

import type { Options } from "../../core/api/options";
import type { NewFile, Situation } from "../../core/change/intent";
import { draftNote } from "../../core/change/intents/create";
import { isDateId } from "../../core/text/name";
import type { Position } from "../../core/text/position";
import { slugger, slugTag } from "../../core/text/slug";
import { isNote } from "../../core/text/syntax";
import { byCodePoint } from "../../core/text/words";
import { hasPlainNames, requireKnown } from "../../core/vault/conventions";
import { baseName, folderOf } from "../../core/vault/files";
import { folderFor } from "../../core/vault/placing";
import { listTemplates, templateNamed } from "../../core/vault/templates";
import type { Vault } from "../../core/vault/vault";
import { holds } from "../../core/vault/vault-files";
import type { EntryPlace, Period } from "./options";

export interface Entry {
  file: string;
  /** As 2026-05-14. */
  day: string;
}

export const dayOfId = (id: string): string => `${id.slice(0, 4)}-${id.slice(4, 6)}-${id.slice(6, 8)}`;

/** Undefined if entries are known by their tag. */
export function placeOf(vault: Vault, { journal }: Options, period: Period = "day"): EntryPlace | undefined {
  requireKnown(vault, `journal.periods.${period}`);
  const place = journal.periods[period];
  if (place.format) return place;
  return hasPlainNames(vault)
    ? { ...place, folder: place.folder || journal.folder, format: "YYYY-MM-DD" }
    : undefined;
}

/** Oldest first; within a day, those in the journal's own folder come before others. */
export async function entriesOf(vault: Vault, options: Options): Promise<Entry[]> {
  const [{ journal, names }, place] = [options, placeOf(vault, options)];
  if (place) {
    const { namedEntries } = await import("./named-entries");
    const named = namedEntries(vault, folderFor(vault, place.folder), place.format);
    return named.sort((a, b) => byCodePoint(a.day, b.day) || byCodePoint(a.file, b.file));
  }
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
  options: Options,
  moment: Date,
  body = "",
): Promise<{ path: string; file: NewFile; line: number; stops: Position[] }> {
  const { formatDate } = await import("../../core/text/template/date-format");
  const [{ journal, file_type }, place] = [options, placeOf(vault, options)];
  if (place) {
    const { draftPlainNote } = await import("../../core/change/intents/from-template");
    const name = formatDate(moment, place.format);
    const usual =
      options.templates.dialect === "twill" && templateNamed(await listTemplates(vault), "journal");
    const {
      path,
      content,
      bodyLine,
      stops = [],
    } = await draftPlainNote(vault, {
      name,
      title: baseName(name),
      tags: [],
      signature: "",
      date: moment,
      dir: place.folder,
      template: place.template || (usual ? usual.name : ""),
      entryFormat: place.format,
      body,
    });
    return { path, file: { content }, line: bodyLine, stops };
  }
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
    const { path, content, bodyLine } = await draftNote(vault, isTaken, request);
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
