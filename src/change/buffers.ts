// The editor's buffers as a part of the vault: their unsaved text counts, and they follow a change.
import { existsSync } from "node:fs";
import { type Edit, inOrder, narrow } from "../note/edit";
import { withoutBom } from "../note/encoding";
import { causeOf } from "../note/errors";
import { locator } from "../note/position";
import { syntaxOf } from "../note/syntax";
import { realPath, type Vault } from "../vault/vault";
import type { BufferEdit, BufferText, BufferUpdate, Editor, OpenBuffer } from "./editor";
import type { Plan } from "./plan";
import type { Steps } from "./record";

/** Typing makes edits stale; they are worked out again this many times. */
const ATTEMPTS = 20;

/** By path in the vault; that of a file outside it starts with "../". */
export async function openBuffers(vault: Vault, editor: Editor): Promise<Map<string, OpenBuffer>> {
  const pathOf = ({ path }: OpenBuffer) =>
    vault.relative(path) ?? vault.relative(realPath(path)) ?? vault.pathOf(path);
  return new Map((await editor.buffers()).map((buffer) => [pathOf(buffer), buffer]));
}

/** A note that was never saved counts too. */
function isUnsavedNote(vault: Vault, path: string, { modified }: OpenBuffer): boolean {
  if (!modified || !syntaxOf(path)) return false;
  return vault.catalog.files.has(path) || (!vault.hides(path) && !existsSync(vault.absolute(path)));
}

async function readBuffers(
  editor: Editor,
  buffers: [string, OpenBuffer][],
): Promise<Map<string, BufferText>> {
  const texts = await editor.read(buffers.map(([, buffer]) => buffer.path));
  return new Map(
    buffers.flatMap(([path, buffer]) =>
      texts.has(buffer.path) ? [[path, texts.get(buffer.path) as BufferText]] : [],
    ),
  );
}

/** By path in the vault. Call `vault.files` first. */
export async function unsavedTexts(
  vault: Vault,
  editor: Editor,
  buffers?: Map<string, OpenBuffer>,
): Promise<Map<string, string>> {
  const all = [...(buffers ?? (await openBuffers(vault, editor)))];
  const texts = await readBuffers(
    editor,
    all.filter(([path, buffer]) => isUnsavedNote(vault, path, buffer)),
  );
  return new Map([...texts].map(([path, { text }]) => [path, text]));
}

function toBufferEdits(text: string, edits: Edit[]): BufferEdit[] {
  const locate = locator(text);
  const position = (offset: number) => {
    const { line, col } = locate(offset);
    return { line, col };
  };
  return inOrder(edits).map((whole) => {
    const edit = whole.text.includes("\r") ? whole : narrow(text, whole);
    return { start: position(edit.start), end: position(edit.end), text: edit.text.replaceAll("\r\n", "\n") };
  });
}

/** A file's text as an editor hands it over. */
const asShown = (text: string): string => withoutBom(text).replaceAll("\r\n", "\n").replace(/\n?$/, "\n");

function textUpdate(
  plan: Plan,
  path: string,
  modified: boolean,
  { text, tick }: BufferText,
): Partial<BufferUpdate> {
  if (modified) return { tick, edits: toBufferEdits(text, plan.editsFor(path, { text })) };
  const scanned = plan.scanned.get(path);
  if (!scanned || asShown(scanned.before.text) !== text) return { tick, reload: true };
  return { tick, edits: toBufferEdits(scanned.before.text, scanned.edits) };
}

/** The files that steps write, move or delete, with what each means for its buffer. */
export function fileUpdates(
  vault: Vault,
  { edits, moves, deletes }: Steps,
): Map<string, Partial<BufferUpdate>> {
  return new Map<string, Partial<BufferUpdate>>([
    ...edits.map(({ path }) => [path, { written: true }] as const),
    ...moves.map(({ from, to }) => [from, { written: true, to: vault.absolute(to) }] as const),
    ...deletes.map(({ path }) => [path, { deleted: true }] as const),
  ]);
}

/** After the commit. Edits come from each buffer's text as it is now, so typing meanwhile loses nothing. */
export async function followPlan(vault: Vault, editor: Editor, plan: Plan): Promise<void> {
  const changed = fileUpdates(vault, plan.steps);
  const concerns = ([path, buffer]: [string, OpenBuffer]) =>
    changed.has(path) || (plan.mendsLinks && isUnsavedNote(vault, path, buffer)) || plan.unsaved.has(path);
  let stale: string[] | undefined;
  for (let attempt = 1; stale?.length !== 0; attempt++) {
    const left = [...(await openBuffers(vault, editor))].filter(
      (entry) => stale?.includes(entry[1].path) ?? concerns(entry),
    );
    if (left.length === 0) return;
    const texts = await readBuffers(
      editor,
      left.filter(([path]) => syntaxOf(path) && !changed.get(path)?.deleted),
    );
    const updates = left.map(([path, buffer]): BufferUpdate => {
      const [update, text] = [{ path: buffer.path, ...changed.get(path) }, texts.get(path)];
      try {
        if (attempt > ATTEMPTS) throw new Error("it keeps changing");
        return text ? { ...update, ...textUpdate(plan, path, buffer.modified, text) } : update;
      } catch (error) {
        editor.notify(`the unsaved text of ${path} was left as it is: ${causeOf(error)}`, "warn");
        return update;
      }
    });
    stale = await editor.follow(updates);
  }
}
