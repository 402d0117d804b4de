// An outline as lines of one string. That takes a fraction of the memory of objects, and, unlike a slice,
// keeps no hold on the note's text.
import type { LinkForm } from "../../text/links/link";
import { type Outline, type OutlineLink, writtenTarget } from "../outline";

const LINK_FIELDS = 6;

/** A link's line is left empty if it is that of the link before, and throughout without `withLines`. */
export function packLinks(links: OutlineLink[], withLines: boolean): string {
  const fields: (string | number)[] = [];
  let last = "";
  for (const { form, written, line, col, character, text } of links) {
    // Org lets a target go on in the next line, and no file's name holds a NUL.
    const target = written.includes("\n") ? written.replaceAll("\n", "\0") : written;
    fields.push(form, target, line, col, character, withLines && text !== last ? text : "");
    last = text;
  }
  return fields.join("\n");
}

export function unpackLinks(packed: string): OutlineLink[] {
  const [fields, links] = [packed.split("\n"), [] as OutlineLink[]];
  for (let at = 0; at + LINK_FIELDS <= fields.length; at += LINK_FIELDS) {
    const [kind, target = "", line, col, character, text] = fields.slice(at, at + LINK_FIELDS);
    const [form, written] = [kind as LinkForm, target.replaceAll("\0", "\n")];
    links.push({
      form,
      written,
      target: writtenTarget(form, written),
      line: Number(line),
      col: Number(col),
      character: Number(character),
      text: text || (links.at(-1)?.text ?? ""),
    });
  }
  return links;
}

export function packHeadings(headings: Outline["headings"]): string {
  const fields: (string | number)[] = [];
  for (const { line, title } of headings) fields.push(line, title);
  return fields.join("\n");
}

export const unpackHeadings = (packed: string): Outline["headings"] =>
  [...packed.matchAll(/(\d+)\n([^\n]*)/g)].map(([, line, title = ""]) => ({ title, line: Number(line) }));
