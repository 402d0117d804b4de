// What a note's text says about the note. It runs on every note of a vault, so each part first looks for a cheap sign.
import { type Block, findBlock } from "../front-matter/block";
import type { Scan } from "../links/link";
import { scan } from "../links/scan";
import { leadingHeading, titleFromName } from "../metadata";
import { nextLineStart, textStart } from "../position";
import { type Syntax, syntaxOf } from "../syntax";
import { oneLine } from "../words";
import { markdownFacts } from "./markdown";
import { orgFacts } from "./org";
import { readProperties, tagsIn } from "./properties";
import type { Facts, TagForms } from "./types";

export type { Facts, Identifier, TagForms, TaskLine, TextTag } from "./types";

const FIRST_LINE_LENGTH = 200;
const ORG_PREAMBLE = /(?:\s*(?:#\+.*|#(?: .*)?$|:[\w+-]+:(?:[ \t].*)?$))*/my;

function firstLineFrom(text: string, from: number): string {
  const start = text.slice(from, from + 4096);
  const head = start.includes("=") ? start.replace(/^\s*=+[ \t]*$/m, "") : start;
  const line = /\S.*/.exec(head)?.[0] ?? "";
  return oneLine(line.slice(0, FIRST_LINE_LENGTH).replace(/[\ud800-\udbff]$/, "")).trimEnd();
}

function bodyStart(text: string, syntax: Syntax, block: Block | undefined): number {
  if (syntax !== "org") return block?.end ?? textStart(text);
  ORG_PREAMBLE.lastIndex = textStart(text);
  ORG_PREAMBLE.test(text.slice(0, 16384));
  return ORG_PREAMBLE.lastIndex;
}

function headIn(path: string, text: string) {
  const syntax = syntaxOf(path) ?? "markdown";
  const block = findBlock(text, syntax);
  const property = readProperties(text, block);
  const stated = property("title")?.text?.trim();
  const heading = leadingHeading(text, syntax);
  const title = stated || heading?.title || titleFromName(path.slice(path.lastIndexOf("/") + 1));
  return { syntax, block, property, stated, heading, title };
}

/** As `factsOf` gives it, without the work for the rest. */
export const titleIn = (path: string, text: string): string => headIn(path, text).title;

/** Pass the note's `scan` if you have it. Front matter that does not parse is as good as none. */
export function factsOf(path: string, text: string, scanned?: Scan, forms: TagForms = ["hash"]): Facts {
  const { syntax, block, property, stated, heading, title } = headIn(path, text);
  const titled = heading && (!stated || heading.title === stated);
  const id = syntax === "org" ? undefined : property("id")?.text?.trim();
  const scanOnce = () => scanned ?? scan(text, syntax);
  const body = syntax === "org" ? orgFacts(text, scanOnce) : markdownFacts(text, scanOnce, forms);
  const aliases = ["aliases", "alias"].flatMap((key) => {
    const { text: single, list = [] } = property(key) ?? {};
    return single === undefined ? list : single.split(",");
  });
  return {
    title,
    firstLine: firstLineFrom(
      text,
      titled ? nextLineStart(text, heading.end) : bodyStart(text, syntax, block),
    ),
    aliases: [...new Set([...aliases, ...(body.aliases ?? [])].map((alias) => alias.trim()).filter(Boolean))],
    tags: syntax === "org" ? body.tags : [...tagsIn(text, property), ...body.tags],
    ids: id ? [{ id, line: 1 }] : (body.ids ?? []),
    tasks: body.tasks,
  };
}
