// Org's CUSTOM_ID, by which a link finds a headline whatever becomes of its words.
import { randomUUID } from "node:crypto";
import type { Intent, Situation, Source } from "../../core/change/intent";
import { currentText } from "../../core/change/intents/rename";
import { UserError } from "../../core/errors";
import { type Edit, lineBreakOf } from "../../core/text/edit";
import { headingsOf } from "../../core/text/links/anchored-link";
import { offsetAt } from "../../core/text/position";
import { syntaxOf } from "../../core/text/syntax";
import { shortName } from "../../core/vault/labels";

/** The headline, its planning line, and its drawer up to the last property. */
const HEAD =
  /^.*(?:[\r\n]{1,2}[ \t]*(?:SCHEDULED|DEADLINE|CLOSED):.*)?(?:(?:\r\n|\n|\r)([ \t]*):PROPERTIES:.*(?:(?:\r\n|\n|\r)[ \t]*:(?!END:).*)*)?/i;

function insertion(text: string, line: number, id: string): Edit {
  const start = offsetAt(text, { line, col: 1 });
  const [head = "", indent] = HEAD.exec(text.slice(start)) ?? [];
  const empty = /(?<=[\r\n][ \t]*:CUSTOM_ID:)[ \t]*$/im.exec(head);
  if (empty)
    return { start: start + empty.index, end: start + empty.index + empty[0].length, text: ` ${id}` };
  const lines =
    indent === undefined ? `\n:PROPERTIES:\n:CUSTOM_ID: ${id}\n:END:` : `\n${indent}:CUSTOM_ID: ${id}`;
  return {
    start: start + head.length,
    end: start + head.length,
    text: lines.replaceAll("\n", lineBreakOf(text)),
  };
}

export async function identifyHeading(
  { path: given, line }: { path: string; line: number },
  situation: Situation,
): Promise<Intent & { result: { id: string } }> {
  const path = situation.vault.locate(given);
  if (syntaxOf(path) !== "org") throw new UserError("only a headline of an Org note takes a CUSTOM_ID");
  const headings = headingsOf(await currentText(situation, path), "org");
  const wanted = headings.find((heading) => heading.line === line);
  if (!wanted) throw new UserError(`line ${line} of ${path} is no headline`);
  const description = `give "${wanted.text}" in ${shortName(path)} a CUSTOM_ID`;
  if (wanted.search.startsWith("#")) return { description, result: { id: wanted.search.slice(1) } };
  const id = `h:${randomUUID()}`;
  const namesakes = (all: typeof headings) => all.filter(({ text }) => text === wanted.text);
  // The file may have the headline on another line than its unsaved buffer does, or not yet.
  const edit = ({ text }: Source) => {
    const same = namesakes(headingsOf(text, "org"))[namesakes(headings).indexOf(wanted)];
    return same && !same.search.startsWith("#") ? [insertion(text, same.line, id)] : [];
  };
  return { description, edits: new Map([[path, edit]]), result: { id } };
}
