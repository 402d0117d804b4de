// The focus-time part of the last editor's `setup{}`. The `twill` command adopts it, or it would
// keep another log, or other lengths, than the editor beside it.
import { isDeepStrictEqual } from "node:util";
import { readStateFile, writeStateFile } from "./files";

const FILE = "editor-options.json";

export const editorOptions = (): Record<string, unknown> =>
  readStateFile<{ options: Record<string, unknown> }>(FILE)?.options ?? {};

/** Lua's tables have no order, so the same options can arrive spelled differently. */
export function rememberEditorOptions(options: Record<string, unknown>): void {
  if (!isDeepStrictEqual(options, editorOptions())) writeStateFile(FILE, { options });
}
