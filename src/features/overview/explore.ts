import { randomInt } from "node:crypto";
import * as v from "valibot";
import { method, optionalFlag, optionalText, wholeNumber } from "../../core/api/method";
import { unsavedTexts } from "../../core/change/buffers";
import { UserError } from "../../core/errors";
import { describeFile, labelOf } from "../../core/vault/labels";
import { similarTags } from "../tags/similar";
import { linkedFiles } from "./orphans";

const query = v.optional(v.string(), "");

export const exploringMethods = {
  "note.orphans": method({
    description: "The notes that no other note links to, newest first.",
    params: {
      query,
      limit: v.optional(wholeNumber(0), 100),
      attachments: optionalFlag,
      labels: optionalFlag,
    },
    async run({ query, limit, attachments, labels }, session) {
      const vault = await session.vault();
      const linked = await linkedFiles(vault, await unsavedTexts(vault, session.editor));
      const orphans = (await vault.finder.find(query, attachments)).filter(({ file }) => !linked.has(file));
      const notes = orphans
        .slice(0, limit)
        .map(({ file }) => ({ ...describeFile(vault, file), label: labels ? labelOf(file) : undefined }));
      return { total: orphans.length, notes };
    },
  }),

  "note.random": method({
    description: "Any one of the notes whose names match a query. It is `except` only if there is no other.",
    params: { query, except: optionalText },
    async run({ query, except }, session) {
      const vault = await session.vault();
      const [found, shunned] = [await vault.finder.find(query), except && vault.relative(except)];
      const pool = found.length > 1 ? found.filter(({ file }) => file !== shunned) : found;
      const chosen = pool[randomInt(Math.max(1, pool.length))];
      if (!chosen) throw new UserError(query ? `no note matches "${query}"` : "the vault has no notes yet");
      return describeFile(vault, chosen.file);
    },
  }),

  "tag.review": method({
    description: "Tags that resemble a more used one, and the others that at most `rare` files carry.",
    params: { rare: v.optional(wholeNumber(0), 1) },
    async run({ rare }, session) {
      const tags = await (await session.vault()).finder.tags(true);
      const similar = await similarTags(tags);
      const paired = new Set(similar.map(({ tag }) => tag));
      return { similar, rare: tags.filter(({ tag, count }) => count <= rare && !paired.has(tag)) };
    },
  }),
};
