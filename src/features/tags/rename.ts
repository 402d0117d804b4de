import type { Situation } from "../../core/change/intent";
import { renameIntent } from "../../core/change/intents/rename";
import { UserError } from "../../core/errors";
import { slugTag } from "../../core/text/slug";
import { unknownName } from "../../core/text/words";
import { tagsOf } from "../../core/vault/finder";

export async function replaceTag(situation: Situation, from: string, to: string[], description: string) {
  const all = await situation.vault.finder.all();
  const carrying = (tag: string) => all.filter((entry) => tagsOf(entry).includes(tag));
  const tag = [from.normalize("NFC"), slugTag(from)].find((spelling) => carrying(spelling).length > 0);
  if (!tag) throw new UserError(unknownName("tag", from, [...new Set(all.flatMap(tagsOf))]));
  const renamings = carrying(tag).map((entry) => ({
    path: entry.file,
    tags: [...tagsOf(entry).filter((other) => other !== tag), ...to],
  }));
  return renameIntent(situation, description, renamings);
}
