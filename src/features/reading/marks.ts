// What is drawn over some lines of a note.
import { existsSync } from "node:fs";
import type { Document } from "../../core/api/language/document";
import type { Editor } from "../../core/change/editor";
import { mapLimited } from "../../core/disk/parallel";
import type { Span } from "../../core/text/edit";
import type { TaskLine } from "../../core/text/facts";
import { locator } from "../../core/text/position";
import { syntaxOf } from "../../core/text/syntax";
import type { Vault } from "../../core/vault/vault";
import { linkDrawer, type Mark } from "./links";
import { type Page, pageOf } from "./page";

/** No screen shows more, however long its lines are. */
const MOST_OF_A_KIND = 1000;

function taskMarks({ line, text, mark, finished }: TaskLine, document: Document): Mark[] {
  const lineStart = document.offsetAt({ line: line - 1, character: 0 });
  const isKeyword = finished !== undefined || !text.includes(`[${mark}]`);
  const box = isKeyword ? mark : `[${mark}]`;
  const start = lineStart + text.indexOf(box);
  const end = start + box.length;
  // In Org, a dash is a list that is partly done.
  const done = finished ?? (document.syntax === "org" ? /x/i : /[x-]/i).test(mark);
  const marks: Mark[] = [{ kind: done ? "done" : "todo", start, end }];
  if (done) marks.push({ kind: "finished", start: end, end: lineStart + text.length });
  // Tree-sitter takes any other box for a link, and also one that nothing follows.
  if (!isKeyword && (!/[ x]/i.test(mark) || text.trimEnd().endsWith(box)))
    marks.push(
      { kind: "kept", start, end: start + 1, text: "[" },
      { kind: "kept", start: end - 1, end, text: "]" },
    );
  return marks;
}

/** In lines and byte columns from 1; the end is exclusive. */
function placed(text: string, marks: Mark[]) {
  const locate = locator(text);
  const offsets = marks.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b);
  const places = new Map(offsets.map((offset) => [offset, locate(offset)]));
  return marks.flatMap(({ start, end, ...rest }) => {
    const [from, to] = [places.get(start), places.get(end)];
    return from && to && end > start
      ? [{ line: from.line, col: from.col, end_line: to.line, end_col: to.col, ...rest }]
      : [];
  });
}

function tagMarks({ document, facts }: Page): Mark[] {
  return facts.tags.map(({ start, end }) => ({
    kind: "tag",
    start: start - Number(end > start && document.text[start - 1] === "#"),
    end,
  }));
}

export async function marksOf(
  vault: Vault,
  editor: Editor,
  params: { path: string; lines: number[]; embeds: boolean; text?: string; version?: string },
) {
  const file = vault.pathOf(params.path);
  if (vault.hides(file) || !syntaxOf(file)) return null;
  if (!vault.catalog.files.has(file) && existsSync(vault.absolute(file))) return null;
  const page = await pageOf(vault, editor, file, params);
  const { document, facts } = page;
  const lines = new Set(params.lines);
  const visible = <T extends Span>(spans: T[]) =>
    spans.filter(({ start }) => lines.has(document.positionAt(start).line + 1)).slice(0, MOST_OF_A_KIND);
  const links = await mapLimited(
    visible(document.scan.links),
    linkDrawer(vault, editor, document, params.embeds),
  );
  const tasks = facts.tasks
    .filter(({ line }) => lines.has(line))
    .flatMap((task) => taskMarks(task, document));
  return placed(document.text, [...links.flat(), ...visible(tagMarks(page)), ...tasks]);
}
