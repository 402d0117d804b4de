// Where thousands of notes are to be read, a second thread shares the work. It writes the index as another
// editor would, from the far end of the list, and the first thread then finds those rows current.
import { availableParallelism } from "node:os";
import { holdsReferences } from "../../text/links/references";
import type { VaultOptions } from "../vault-files";
import { Thread } from "./thread";

/** Fewer are read before a second thread has started and warmed up. */
const WORTHWHILE = 5000;
const LOT = 500;

export const needsSecondReader = (unread: number): boolean =>
  unread >= WORTHWHILE && availableParallelism() > 1;

/** Reads backwards for as long as the place in `paths` is `wanted`. It never rejects. */
export async function readFromTheEnd(
  options: VaultOptions,
  file: string,
  paths: string[],
  wanted: (place: number) => boolean,
): Promise<void> {
  let thread: Thread | undefined;
  try {
    thread = new Thread();
    await thread.call("open", options, file);
    for (let at = paths.length - LOT; at >= 0 && wanted(at); at -= LOT)
      await thread.call("refresh", paths.slice(at, at + LOT).filter(holdsReferences));
  } catch {
    // The first thread meets the same fault, and knows what to do about it.
  }
  await thread?.end();
}
