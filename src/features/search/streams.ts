import type { Editor } from "../../core/change/editor";
import { UserError } from "../../core/errors";
import { labeller } from "../../core/vault/labels";
import type { VaultView } from "../../core/vault/vault";
import type { Found } from "./exact";

const PROGRESS_MS = 50;

/** The searches that can be cancelled, by their `stream`. */
const streams = new Map<string, AbortController>();

interface Request {
  query: string;
  regex: boolean;
  limit: number;
  stream?: string;
  labels: boolean;
  brief: boolean;
}

/** The view is asked for only once the search can be cancelled. */
export async function streamSearch(
  { stream, labels, brief, ...search }: Request,
  view: () => Promise<VaultView>,
  editor: Editor,
) {
  const controller = new AbortController();
  const { signal } = controller;
  if (stream !== undefined) streams.set(stream, controller);
  try {
    const [{ vault, unsaved }, { searchContent }] = [await view(), await import("./exact")];
    const labelled = labeller(vault, brief);
    const page = ({ total, notes, hits }: Found) => ({
      total,
      notes,
      matches: hits.map(({ file, line, col, pieces }) => ({
        path: vault.absolute(file),
        line,
        col,
        text: pieces.join(""),
        ...((labels || brief) && { ...labelled(file), pieces }),
      })),
    });
    let told = 0;
    const onMore = (found: Found) => {
      if (stream === undefined || signal.aborted || Date.now() - told < PROGRESS_MS) return;
      told = Date.now();
      editor.emit("SearchProgress", { stream, ...page(found) });
    };

    return page(await searchContent(vault, { ...search, unsaved, signal }, onMore));
  } catch (error) {
    throw signal.aborted ? new UserError("the search was cancelled") : error;
  } finally {
    if (stream !== undefined) streams.delete(stream);
  }
}

export function cancelSearch(stream: string) {
  const controller = streams.get(stream);
  controller?.abort();
  return { cancelled: controller !== undefined };
}
