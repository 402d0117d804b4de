import { checkedId, freeMoment, idAt } from "../../text/identifier";
import { type NewNote, newHead, newName } from "../../text/new-note";
import { conventionsOf } from "../../vault/conventions";
import { inFolder } from "../../vault/files";
import type { Vault } from "../../vault/vault";
import type { Engine } from "../engine";
import { folderIn } from "./rename";

export interface NoteRequest extends Omit<NewNote, "id" | "type"> {
  /** The vault's `file_type` by default. */
  type?: string;
  /** Made from the date by default. */
  id?: string;
  dir?: string;
  body: string;
}

export function draftNote(vault: Vault, isTaken: (id: string) => boolean, request: NoteRequest) {
  const { file_type, names, date_format } = conventionsOf(vault);
  const date = request.id ? request.date : freeMoment(request.date, isTaken);
  const id = request.id ? checkedId(request.id, isTaken) : idAt(date);
  const note = { ...request, type: request.type ?? file_type, date, id };
  const head = newHead(note, names, date_format);
  const content = head + note.body + (/[^\n]$/.test(note.body) ? "\n" : "");
  const path = inFolder(request.dir ? folderIn(vault, request.dir) : "", newName(note, names));
  return { note, path, content, bodyLine: head.split("\n").length };
}

/** Returns the note's absolute path, and the line where its body starts. */
export async function createNote(
  engine: Engine,
  request: NoteRequest,
): Promise<{ path: string; line: number }> {
  let line = 1;
  const { created } = await engine.run(
    ({ vault, isTaken }) => {
      const { path, content, bodyLine } = draftNote(vault, isTaken, request);
      line = bodyLine;
      return { description: `create ${path}`, creates: new Map([[path, { content }]]) };
    },
    { undoable: false },
  );
  return { path: created[0] as string, line };
}
