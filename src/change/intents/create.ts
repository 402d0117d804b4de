import { freeMoment, idAt } from "../../note/identifier";
import { type NewNote, newHead, newName } from "../../note/new-note";
import { inFolder } from "../../vault/files";
import type { Vault } from "../../vault/vault";
import type { Engine } from "../engine";
import { folderIn } from "./rename";

export interface NoteRequest extends Omit<NewNote, "id"> {
  dir?: string;
  body: string;
}

export function draftNote(vault: Vault, isTaken: (id: string) => boolean, request: NoteRequest) {
  const date = freeMoment(request.date, isTaken);
  const note = { ...request, date, id: idAt(date) };
  const head = newHead(note);
  const content = head + note.body + (/[^\n]$/.test(note.body) ? "\n" : "");
  const path = inFolder(request.dir ? folderIn(vault, request.dir) : "", newName(note));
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
