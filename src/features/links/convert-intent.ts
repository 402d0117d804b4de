import * as v from "valibot";
import { changeMethod } from "../../core/api/change-method";
import { optionalText } from "../../core/api/method";
import type { Source } from "../../core/change/intent";
import { mapLimited } from "../../core/disk/parallel";
import { NOTE_TYPES } from "../../core/text/new-note";
import { shortName } from "../../core/vault/labels";
import { readableNotes } from "../../core/vault/mentions";

export const conversionMethods = {
  "note.set_type": changeMethod({
    description: "Gives a note another type; without `type`, the front matter that it lacks.",
    params: { path: v.string(), type: v.optional(v.picklist(NOTE_TYPES)) },
    async intend({ path: given, type }, { vault }) {
      const { retypeIntent } = await import("../refactor/retype");
      const path = vault.locate(given);
      const { to, ...intent } = retypeIntent(vault, path, type);
      const description = type
        ? `change ${shortName(path)} to ${type}`
        : `add front matter to ${shortName(path)}`;
      return { ...intent, description, result: { path: vault.absolute(to) } };
    },
  }),

  "link.convert": changeMethod({
    description: "Rewrites the links of one note, or of all, as path links or identifier links.",
    params: { to: v.picklist(["path", "id"]), path: optionalText },
    async intend({ to, path }, { vault, unsaved }) {
      const convert = (await import("./convert")).linkConverter(vault, to);
      const all = readableNotes(vault);
      const one = path === undefined ? undefined : vault.locate(path);
      const unread: string[] = [];
      const found = await mapLimited(one ? all.filter((note) => note === one) : all, async (note) => {
        // Nothing outside the vault is touched unless the user named it.
        if (!one && vault.catalog.symlinks.has(note)) return [];
        const read = await (one
          ? vault.read(note)
          : vault.readRaw(note).catch(() => void unread.push(vault.absolute(note))));
        if (!read) return [];
        const edit = ({ text }: Source) => convert(text, note, read.encoding);
        const links = Math.max(edit(read).length, edit({ text: unsaved.get(note) ?? "" }).length);
        return links > 0 ? [{ note, edit, links }] : [];
      });
      return {
        description: `convert the links of ${one ? shortName(one) : "the vault"} to ${to === "id" ? "identifiers" : "paths"}`,
        edits: new Map(found.flat().map(({ note, edit }) => [note, edit])),
        result: { converted: found.flat().reduce((sum, { links }) => sum + links, 0), unread },
      };
    },
  }),
};
