import * as v from "valibot";
import { method, optionalFlag, wholeNumber } from "../../core/api/method";
import { dateOf, newNoteParams, tagList } from "../../core/api/new-note-params";
import type { Options } from "../../core/api/options";
import { unsavedTexts } from "../../core/change/buffers";
import { createNote, draftNote } from "../../core/change/intents/create";
import { slugger, slugTag, splitTags } from "../../core/text/slug";
import { isNote, syntaxOf } from "../../core/text/syntax";
import { fold, oneLine } from "../../core/text/words";
import { nameOf } from "../../core/vault/files";
import { countTags, type TagCount, tagsOf } from "../../core/vault/finder";
import { describeFile, labelOf, shownTitle } from "../../core/vault/labels";

/** With the known tags that no note has yet, and without those that are never offered. */
function offered(counts: TagCount[], { known_tags, unoffered_tags, names }: Options): TagCount[] {
  if (known_tags.length + unoffered_tags.length === 0) return counts;
  const used = new Set(counts.map(({ tag }) => tag));
  const unused = slugger(names)
    .slugTags(known_tags)
    .filter((tag) => !used.has(tag));
  const hidden = new Set(unoffered_tags.map(slugTag));
  return [...counts, ...unused.map((tag) => ({ tag, count: 0 }))].filter(
    ({ tag }) => !hidden.has(slugTag(tag)),
  );
}

export const noteMethods = {
  "note.create": method({
    description: "Writes a new note, under an identifier that nothing else has.",
    params: { ...newNoteParams, body: v.optional(v.string(), "") },
    run: async (params, session) => createNote(await session.engine(), { ...params, date: dateOf(params) }),
  }),

  "note.name": method({
    description: "The path and date that `note.create` would give a note now. Writes nothing.",
    params: newNoteParams,
    async run(params, session) {
      const vault = await session.vault();
      const isTaken = (id: string) => vault.catalog.files.withId(id).length > 0;
      const { path, note } = draftNote(vault, isTaken, { ...params, date: dateOf(params), body: "" });
      return { path: vault.absolute(path), date: note.date.toISOString(), label: labelOf(path) };
    },
  }),

  "note.find": method({
    description: "The notes whose names match a query and that carry all of `tags`, newest first.",
    params: {
      query: v.optional(v.string(), ""),
      tags: tagList,
      limit: v.optional(wholeNumber(0), 100),
      offset: v.optional(wholeNumber(0), 0),
      attachments: optionalFlag,
      labels: optionalFlag,
    },
    async run({ query, tags, limit, offset, attachments, labels }, session) {
      const vault = await session.vault();
      let found = await vault.finder.find(query, attachments);
      for (const tag of tags) found = found.filter((entry) => tagsOf(entry).includes(tag.normalize("NFC")));
      const notes = found
        .slice(offset, offset + limit)
        .map(({ file }) => ({ ...describeFile(vault, file), label: labels ? labelOf(file) : undefined }));
      return { total: found.length, notes };
    },
  }),

  "note.get": method({
    description: "The parts of one file's name, with the title as its text spells it.",
    params: { path: v.string() },
    async run({ path }, session) {
      const vault = await session.vault();
      const file = vault.locate(path);
      return {
        ...describeFile(vault, file),
        title: await shownTitle(session, vault, file),
        label: labelOf(file),
      };
    },
  }),

  "note.title": method({
    description: "A note's signature and title on one line; nothing for a file that is no note of the vault.",
    params: { path: v.string() },
    async run({ path }, session) {
      const vault = await session.vault();
      const file = vault.pathOf(path);
      if (!vault.catalog.files.has(file) || !isNote(file)) return null;
      const { id, signature } = nameOf(file);
      const parts = [signature, await shownTitle(session, vault, file)];
      return { text: oneLine(parts.filter(Boolean).join(" ") || (id ?? "")) };
    },
  }),

  "note.lines": method({
    description: "Some lines of a note in any encoding, for a preview. Other files have none.",
    params: {
      path: v.string(),
      first: v.optional(wholeNumber(1), 1),
      count: v.optional(wholeNumber(1), 100),
    },
    async run({ path, first, count }, session) {
      const vault = await session.vault();
      const file = vault.locate(path);
      const syntax = syntaxOf(file);
      if (!syntax) return { lines: [] };
      const unsaved = (await unsavedTexts(vault, session.editor)).get(file);
      const text = unsaved ?? (first > 1 ? (await vault.read(file)).text : await vault.readHead(file));
      const lines = text.replace(/^\ufeff|\r?\n$/g, "").split(/\r?\n/, first - 1 + count);
      return { syntax, lines: lines.slice(first - 1).map((line) => line.slice(0, 2000)) };
    },
  }),

  "tag.list": method({
    description:
      "The tags of all notes, or of `paths`, that hold every word of `query`; the most used first.",
    params: {
      query: v.optional(v.string(), ""),
      attachments: optionalFlag,
      paths: v.optional(v.array(v.string())),
      as_used: optionalFlag,
    },
    async run({ query, attachments, paths, as_used }, session) {
      const vault = await session.vault();
      const words = splitTags(query).map((word) => fold(word.replace(/^[_#]+/, "")));
      const counts = paths
        ? countTags(paths.map((path) => ({ name: nameOf(vault.locate(path)) })))
        : await vault.finder.tags(attachments);
      const listed = paths || as_used ? counts : offered(counts, await session.options());
      return listed.filter(({ tag }) => words.every((word) => fold(tag).includes(word)));
    },
  }),

  "tag.parse": method({
    description: "The tags in a typed line, spelled as they would be in a name.",
    params: { text: v.string() },
    run: async ({ text }, session) => slugger((await session.options()).names).slugTags(splitTags(text)),
  }),
};
