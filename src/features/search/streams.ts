import * as v from "valibot";
import { method, optionalFlag, optionalText, wholeNumber } from "../../core/api/method";
import { unsavedTexts } from "../../core/change/buffers";
import { UserError } from "../../core/errors";
import { describeFile, labelOf } from "../../core/vault/labels";
import type { Found } from "./exact";

const PROGRESS_MS = 50;

const query = v.optional(v.string(), "");
const limit = v.optional(wholeNumber(0), 100);

/** The searches that can be cancelled, by their `stream`. */
const streams = new Map<string, AbortController>();

export const searchMethods = {
  "content.search": method({
    description:
      "The matching lines of the notes that hold every term, newest note first. " +
      "With `stream`, a name of your choice, early results come as `TwillSearchProgress` events.",
    params: { query, regex: optionalFlag, limit, stream: optionalText, labels: optionalFlag },
    async run({ stream, labels, ...search }, session) {
      const controller = new AbortController();
      const { signal } = controller;
      if (stream !== undefined) streams.set(stream, controller);
      try {
        const [vault, { searchContent }] = [await session.vault(), await import("./exact")];
        const page = ({ total, notes, hits }: Found) => ({
          total,
          notes,
          matches: hits.map(({ file, line, col, pieces }) => ({
            ...{ path: vault.absolute(file), line, col, text: pieces.join("") },
            ...(labels && { label: labelOf(file), pieces }),
          })),
        });
        let told = 0;
        const onMore = (found: Found) => {
          if (stream === undefined || signal.aborted || Date.now() - told < PROGRESS_MS) return;
          told = Date.now();
          session.editor.emit("SearchProgress", { stream, ...page(found) });
        };
        const unsaved = await unsavedTexts(vault, session.editor);
        return page(await searchContent(vault, { ...search, unsaved, signal }, onMore));
      } catch (error) {
        throw signal.aborted ? new UserError("the search was cancelled") : error;
      } finally {
        if (stream !== undefined) streams.delete(stream);
      }
    },
  }),

  "content.cancel": method({
    description: "Stops the `content.search` with this `stream`, and its ripgrep.",
    params: { stream: v.string() },
    run({ stream }) {
      const controller = streams.get(stream);
      controller?.abort();
      return { cancelled: controller !== undefined };
    },
  }),

  "note.untagged": method({
    description: "As `note.find`, among the notes that have no tag.",
    params: { query, limit, labels: optionalFlag },
    async run({ query, limit, labels }, session) {
      const vault = await session.vault();
      const found = (await vault.finder.find(query)).filter(({ name }) => name.tags.length === 0);
      const describe = (file: string) => ({
        ...describeFile(vault, file),
        ...(labels && { label: labelOf(file) }),
      });
      return { total: found.length, notes: found.slice(0, limit).map(({ file }) => describe(file)) };
    },
  }),
};
