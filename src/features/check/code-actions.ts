// Rename and code actions. Each names a method, which Lua runs with the usual preview and undo.

import { type Document, type Range, uriOf } from "../../core/api/language/document";
import type { Workspace } from "../../core/api/language/provider";
import { UserError } from "../../core/errors";
import { targetOf } from "../../core/text/links/target";
import { titleOf } from "../../core/text/metadata";
import { positionAt } from "../../core/text/position";
import { syntaxOf } from "../../core/text/syntax";
import { baseName } from "../../core/vault/files";
import { linkEnds } from "../links/language/targets";
import { problemsIn } from "./language";
import { namesNote } from "./links";
import type { Problem } from "./problem";

export const CHANGE = "twill.change";

/** Where the link under the cursor leads; anywhere else, this note. */
async function subjectAt(document: Document, offset: number, workspace: Workspace) {
  const ends = linkEnds(document, offset, workspace);
  const [file, other] = ends?.files ?? [document.path];
  if (file === undefined) throw new UserError("this link leads to no file of the vault");
  if (other !== undefined) throw new UserError(`this link could mean ${file} or ${other}`);
  const text =
    file === document.path ? document.text : syntaxOf(file) && (await workspace.document(file)).text;
  return { file, title: titleOf(baseName(file), text), span: ends?.link ?? { start: offset, end: offset } };
}

export async function prepareRename(document: Document, offset: number, workspace: Workspace) {
  const { title, span } = await subjectAt(document, offset, workspace);
  return { range: document.rangeOf(span), placeholder: title };
}

export async function rename(document: Document, offset: number, title: string, workspace: Workspace) {
  const { file, title: old_title } = await subjectAt(document, offset, workspace);
  return { method: "note.rename", params: { path: workspace.vault.absolute(file), title, old_title } };
}

const running = (title: string, method: string, params: object, open = false) => ({
  title,
  kind: "quickfix",
  command: { title, command: CHANGE, arguments: [{ method, params, open }] },
});

function actionsFor({ kind, link, fix, start }: Problem, document: Document, path: string): object[] {
  if (fix) {
    const changes = { [uriOf(path)]: [{ range: document.rangeOf(fix), newText: fix.text }] };
    return [
      { title: `Mend the path to ${fix.text}`, kind: "quickfix", isPreferred: true, edit: { changes } },
      running("Mend every stale path in the vault", "vault.fix", {}),
    ];
  }
  if (kind === "dead_link" && link && namesNote(targetOf(document.text, link))) {
    // With the date fixed, the note that is previewed is the one that is written.
    const params = { path, ...positionAt(document.text, start), date: new Date().toISOString() };
    return [running("Create the missing note", "link.create_target", params, true)];
  }
  return kind === "name_mismatch"
    ? [running("Rename the file from its front matter", "note.rename", { path, from_front_matter: true })]
    : [];
}

/** For the problems under the cursor, else for those on its line. */
export async function codeActions(document: Document, { start, end }: Range, workspace: Workspace) {
  const problems = await problemsIn(document, workspace);
  const between = (from: number, to: number) => problems.filter((one) => one.start <= to && from < one.end);
  const under = between(document.offsetAt(start), document.offsetAt(end));
  const onLines = between(
    document.offsetAt({ line: start.line, character: 0 }),
    document.offsetAt({ line: end.line, character: Number.MAX_SAFE_INTEGER }),
  );
  const path = workspace.vault.absolute(document.path);
  const actions = (under.length > 0 ? under : onLines).flatMap((problem) =>
    actionsFor(problem, document, path),
  );
  return [...new Map(actions.map((action) => [JSON.stringify(action), action])).values()];
}
