import { allTagsOf } from "../../core/vault/finder";
import { describePage } from "../../core/vault/labels";
import type { VaultView } from "../../core/vault/vault";

interface Request {
  query: string;
  tags: string[];
  limit: number;
  offset: number;
  attachments: boolean;
  labels: boolean;
  partial: boolean;
}

export async function findNotes(view: VaultView, request: Request) {
  const { query, tags, limit, offset, attachments, labels, partial } = request;
  const options = { unsaved: view.unsaved, partial, facts: tags.length > 0 };
  let { found, complete } = await view.vault.finder.search(query, attachments, options);
  for (const tag of tags.map((given) => given.normalize("NFC")))
    found = found.filter((entry) => allTagsOf(entry).some((other) => other.normalize("NFC") === tag));
  const notes = await describePage(view, found.slice(offset, offset + limit), labels);
  return { total: found.length, complete: partial ? complete : undefined, notes };
}
