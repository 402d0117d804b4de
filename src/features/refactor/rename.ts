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
import { baseName, nameOf } from "../../core/vault/files";
import { nameFiles, shortName } from "../../core/vault/labels";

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

interface Rename {
  path: string;
  title?: string;
  tags?: string[];
  signature?: string;
  dir?: string;
  from_front_matter: boolean;
  old_title?: string;
}

export async function renameNote({ title, tags, signature, dir, ...params }: Rename, situation: Situation) {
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
}

interface Update {
  paths: string[];
  add_tags?: string[];
  remove_tags?: string[];
  signature?: string;
  dir?: string;
}

export function updateNotes(
  { paths, add_tags: added, remove_tags: removed, signature, dir }: Update,
  situation: Situation,
) {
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
}
