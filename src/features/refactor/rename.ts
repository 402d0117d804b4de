// The methods that give files new names. Each mends every link, and is one step for undo.
import { lstatSync } from "node:fs";
import * as v from "valibot";
import { changeMethod } from "../../core/api/change-method";
import { optionalFlag, optionalText } from "../../core/api/method";
import type { Situation } from "../../core/change/intent";
import {
  currentText,
  folderIn,
  frontMatterOf,
  type Renaming,
  renameIntent,
} from "../../core/change/intents/rename";
import { UserError } from "../../core/errors";
import { titleOf } from "../../core/text/metadata";
import { slugTag } from "../../core/text/slug";
import { unknownName } from "../../core/text/words";
import { baseName, nameOf } from "../../core/vault/files";
import { tagsOf } from "../../core/vault/finder";
import { nameFiles, shortName } from "../../core/vault/labels";
import { holds } from "../../core/vault/vault-files";

const tagList = v.optional(v.array(v.string()));
const pathList = v.pipe(v.array(v.string()), v.nonEmpty("must name a file"));

const withoutTags = (tags: string[], unwanted: string[]): string[] =>
  tags.filter(
    (tag) =>
      !unwanted.some(
        (other) => tag.normalize("NFC") === other.normalize("NFC") || tag.normalize("NFC") === slugTag(other),
      ),
  );

async function fromFrontMatter(situation: Situation, path: string): Promise<Partial<Renaming>> {
  const text = await currentText(situation, path);
  const front = frontMatterOf(path, text);
  if (!front && titleOf(baseName(path), text) === titleOf(baseName(path))) {
    throw new UserError(`${path} has no front matter, and no heading that differs from its name`);
  }
  // Denote leaves the line out when there is no signature.
  const signature = front?.text("signature") ?? (front?.has("identifier") ? "" : undefined);
  return { title: titleOf(baseName(path), text), tags: front?.list("tags"), signature, fromText: true };
}

async function replaceTag(situation: Situation, from: string, to: string[], description: string) {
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

export const renameMethods = {
  "note.rename": changeMethod({
    description: "Gives a file a new title, tags, signature or folder. What is left out stays.",
    params: {
      path: v.string(),
      title: optionalText,
      tags: tagList,
      signature: optionalText,
      dir: optionalText,
      from_front_matter: optionalFlag,
      old_title: optionalText,
    },
    async intend({ title, tags, signature, dir, ...params }, situation) {
      const { vault } = situation;
      const path = vault.locate(params.path);
      const parts = params.from_front_matter
        ? await fromFrontMatter(situation, path)
        : { title, tags, signature };
      const adopt = Object.values(parts).some((part) => part !== undefined);
      const folder = dir === undefined ? undefined : folderIn(vault, dir);
      const intent = await renameIntent(situation, "", [
        { path, ...parts, adopt, folder, shownTitle: params.old_title },
      ]);
      const to = intent.moves?.get(path) ?? path;
      const description =
        to === path ? `retitle ${shortName(path)}` : `rename ${shortName(path)} to ${shortName(to)}`;
      return { ...intent, description, result: { path: vault.absolute(to) } };
    },
  }),

  "note.update": changeMethod({
    description: "Adds or removes tags, sets the signature or sets the folder of several files.",
    params: {
      paths: pathList,
      add_tags: tagList,
      remove_tags: tagList,
      signature: optionalText,
      dir: optionalText,
    },
    intend({ paths, add_tags: added, remove_tags: removed, signature, dir }, situation) {
      const files = [...new Set(paths.map((path) => situation.vault.locate(path)))];
      const folder = dir === undefined ? undefined : folderIn(situation.vault, dir);
      const renamings = files.map((path) => ({
        path,
        tags: (added ?? removed) && [...withoutTags(nameOf(path).tags, removed ?? []), ...(added ?? [])],
        adopt: Boolean(added?.length || signature),
        signature,
        folder,
      }));
      const actions = [
        added?.length && `add ${added.join(", ")} to`,
        removed?.length && `remove ${removed.join(", ")} from`,
        signature !== undefined && "set the signature of",
        folder !== undefined && "move",
      ];
      const where = folder === undefined ? "" : ` to ${folder || "the top"}`;
      return renameIntent(
        situation,
        `${actions.filter(Boolean).join(" and ") || "keep"} ${nameFiles(files)}${where}`,
        renamings,
      );
    },
  }),

  "note.adopt": changeMethod({
    description: "Gives names in the scheme to files, and to all files in folders, that have no identifier.",
    params: { paths: pathList },
    intend({ paths }, situation) {
      const { vault, files } = situation;
      const named = paths.flatMap((given) => {
        const folder = vault.relative(given);
        // A file outside the vault is renamed where it is, but only if it is named itself.
        const outside =
          folder === undefined
            ? lstatSync(vault.absolute(vault.pathOf(given)), { throwIfNoEntry: false })
            : undefined;
        if (outside?.isFile()) return [vault.pathOf(given)];
        if (folder === undefined || !vault.catalog.folders.includes(folder)) return [vault.locate(given)];
        return [...files.paths].filter((path) => holds(folder, path));
      });
      const plain = [...new Set(named)].filter((path) => nameOf(path).id === null).sort();
      return renameIntent(
        situation,
        `adopt ${nameFiles(plain)}`,
        plain.map((path) => ({ path, adopt: true })),
      );
    },
  }),

  "tag.rename": changeMethod({
    description: "Renames a tag on every file, merging it into a tag that exists.",
    params: { from: v.string(), to: v.string() },
    intend({ from, to }, situation) {
      if (slugTag(to) === "") throw new UserError(`"${to}" leaves nothing for a tag; use letters or digits`);
      return replaceTag(situation, from, [to], `rename the tag ${from} to ${slugTag(to)}`);
    },
  }),

  "tag.remove": changeMethod({
    description: "Takes a tag off every file.",
    params: { tag: v.string() },
    intend: ({ tag }, situation) => replaceTag(situation, tag, [], `remove the tag ${tag}`),
  }),
};
