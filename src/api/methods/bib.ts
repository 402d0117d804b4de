import * as v from "valibot";
import type { Entry } from "../../bib/entry";
import type { Shelf } from "../../bib/shelf";
import { UserError } from "../../note/errors";
import { expandPath } from "../../store/folders";
import { method, optionalText, wholeNumber } from "../method";
import type { Session } from "../session";

const shelves = new WeakMap<Session, Shelf>();

async function libraryOf(session: Session) {
  const [options, { Shelf }] = [await session.options(), await import("../../bib/shelf")];
  const shelf = shelves.get(session) ?? new Shelf();
  shelves.set(session, shelf);
  return shelf.library(
    options.bibliography.map((path) => expandPath(path, options.notes_dir)),
    options.legacy_encoding,
  );
}

const summary = (entry: Entry) => {
  const { key, type, title, year, file } = entry;
  return { key, type, title, authors: entry.creators.names, year, file, line: entry.block.line };
};

export const bibMethods = {
  "bib.find": method({
    description: "Entries by author, year, title and key, and what is wrong in the bibliography.",
    params: { query: optionalText, limit: v.optional(wholeNumber(0), 100) },
    async run({ query = "", limit }, session) {
      const library = await libraryOf(session);
      const found = await (await import("../../bib/search")).search(library, query, () => false);
      return { total: found.length, entries: found.slice(0, limit).map(summary), problems: library.problems };
    },
  }),
  "bib.get": method({
    description: "One entry, with all its fields.",
    params: { key: v.string() },
    async run({ key }, session) {
      const entry = (await libraryOf(session)).get(key);
      if (!entry) throw new UserError(`unknown key "${key}"`);
      return { ...summary(entry), fields: entry.fields, col: entry.block.col, text: entry.block.text };
    },
  }),
};
