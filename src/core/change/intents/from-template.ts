// A new note whose text comes from a template.

import { UserError } from "../../errors";
import type { Position } from "../../text/position";
import { slugger } from "../../text/slug";
import { Template } from "../../text/template";
import { conventionsOf } from "../../vault/conventions";
import type { TemplateFile } from "../../vault/templates";
import type { Vault } from "../../vault/vault";
import type { Engine } from "../engine";
import { draftNote, type NoteRequest } from "./create";

export interface TemplateRequest extends NoteRequest {
  selection: string;
}

/** The template's extension decides; the request only chooses among the kinds of Markdown. */
function typeFor({ syntax }: TemplateFile, wanted: string): string {
  if (syntax !== "markdown") return syntax;
  return wanted.startsWith("markdown") ? wanted : "markdown";
}

/** Gives the filled template to `use`, and names the template in any error. */
export async function draftFromTemplate<T>(
  vault: Vault,
  isTaken: (id: string) => boolean,
  file: TemplateFile,
  request: TemplateRequest,
  use: (template: Template) => T,
): Promise<T & { path: string }> {
  const { text } = await vault.read(file.file);
  const { body, selection } = request;
  const { file_type, names } = conventionsOf(vault);
  const { slugTags, slugSignature } = slugger(names);
  const draft = (tags: string[]) => {
    const type = typeFor(file, request.type ?? file_type);
    const { note, path, content } = draftNote(vault, isTaken, { ...request, type, tags, body: "" });
    const slugs = { tags: slugTags(tags), signature: slugSignature(note.signature) };
    return {
      path,
      template: new Template(text, file.syntax, { ...note, ...slugs, head: content, body, selection }),
    };
  };
  const naming = <R>(work: () => R): R => {
    try {
      return work();
    } catch (error) {
      throw error instanceof UserError ? new UserError(`${file.file}: ${error.message}`) : error;
    }
  };
  const first = draft(request.tags).template;
  const { path, template } = draft([...request.tags, ...naming(() => first.tags())]);
  return { ...naming(() => use(template)), path };
}

/** With `headOnly`, the template gives the front matter and title, and the request's body is the rest. */
export async function createFromTemplate(
  engine: Engine,
  file: TemplateFile,
  request: TemplateRequest,
  headOnly = false,
): Promise<{ path: string; line: number; stops: Position[] }> {
  let made = { text: "", stops: [] as Position[] };
  const { created } = await engine.run(
    async ({ vault, isTaken }) => {
      const { path, ...filled } = await draftFromTemplate(vault, isTaken, file, request, (template) =>
        headOnly ? template.around() : template.note(),
      );
      made = filled;
      return { description: `create ${path}`, creates: new Map([[path, { content: filled.text }]]) };
    },
    { undoable: false },
  );
  const line = made.stops[0]?.line ?? Math.max(1, made.text.split("\n").length - 1);
  return { path: created[0] as string, line, stops: made.stops };
}
