import { tagsOf } from "../../core/vault/finder";
import { describeFile, labelOf } from "../../core/vault/labels";
import type { Vault } from "../../core/vault/vault";

export async function findNotes(
  vault: Vault,
  {
    query,
    tags,
    limit,
    offset,
    attachments,
    labels,
  }: { query: string; tags: string[]; limit: number; offset: number; attachments: boolean; labels: boolean },
) {
  let found = await vault.finder.find(query, attachments);
  for (const tag of tags) found = found.filter((entry) => tagsOf(entry).includes(tag.normalize("NFC")));
  const notes = found
    .slice(offset, offset + limit)
    .map(({ file }) => ({ ...describeFile(vault, file), label: labels ? labelOf(file) : undefined }));
  return { total: found.length, notes };
}
