// Dynamic blocks: Org's `#+BEGIN: name …` to `#+END:`, and the same words in Markdown's comments.
import { applyEdits, type Span } from "../edit";
import { textStart } from "../position";
import type { Syntax } from "../syntax";
import { codeMarks } from "./code";

export interface DynamicBlock {
  name: string;
  /** As written. */
  params: string;
  line: number;
  indent: string;
  /** The lines between its two marks; undefined if it is not closed. */
  content?: Span;
}

const ORG = {
  begin: /^([ \t]*)#\+BEGIN:[ \t]+(\S+)(.*)/i,
  end: /^[ \t]*#\+END(?::|\s|$)/i,
  heading: /^\*+ /,
};

const MARKDOWN = {
  begin: /^( {0,3})<!--[ \t]*(?:#\+)?BEGIN:[ \t]+([\w-]+)(.*)-->$/i,
  end: /^ {0,3}<!--[ \t]*(?:#\+)?END:?[ \t]*(?:denote-\S+[ \t]*)?-->$/i,
  heading: /^ {0,3}#{1,6} /,
};

/** Those outside code, whatever their names. */
export function findBlocks(text: string, syntax: Syntax): DynamicBlock[] {
  const marks = { ...(syntax === "org" ? ORG : MARKDOWN), ...codeMarks(syntax) };
  const blocks: DynamicBlock[] = [];
  const from = textStart(text);
  let open: { block: DynamicBlock; start: number } | undefined;
  let code: string | undefined;
  let number = 0;
  for (const { 0: whole, index } of text.slice(from).matchAll(/[^\r\n]*(?:\r\n|\n|\r)|[^\r\n]+/g)) {
    number++;
    const line = whole.trimEnd();
    const [, indent = "", name, params = ""] = marks.begin.exec(line) ?? [];
    if (code) code = marks.closes(line, code) ? undefined : code;
    else if (name) {
      // A block that lacks its end must not take the next one's, and the text between them.
      open = {
        block: { name, params: params.trim(), line: number, indent },
        start: from + index + whole.length,
      };
      blocks.push(open.block);
    } else if (!open) code = marks.opens.exec(line)?.[1];
    else if (marks.end.test(line)) {
      open.block.content = { start: open.start, end: from + index };
      open = undefined;
    } else if (open.block.name.endsWith("links") && (marks.heading.test(line) || marks.opens.test(line))) {
      // A list of links holds neither, so its end is missing, and a later one is another's.
      open = undefined;
      code = marks.opens.exec(line)?.[1];
    }
  }
  return blocks;
}

/** A whole block, without a final line break. */
export function formatBlock(syntax: Syntax, name: string, params: string, content: string): string {
  const call = `${name} ${params}`.trim();
  if (syntax === "org") return `#+BEGIN: ${call}\n${content}#+END:`;
  // In a Lisp string, \> is >.
  return `<!-- BEGIN: ${call.replaceAll("-->", "--\\>")} -->\n${content}<!-- END: -->`;
}

/** Writes the marks of Denote's and Twill's blocks in the other syntax. */
export function remarkBlocks(text: string, from: Syntax, to: Syntax): string {
  if ((from === "org") === (to === "org")) return text;
  const edits = findBlocks(text, from).flatMap(({ name, params, indent, content }) => {
    if (!content || !/^(?:denote-|tasks$|review$)/.test(name)) return [];
    const [begin, end] = formatBlock(to, name, params, "").split("\n");
    const opening = text.slice(0, content.start).trimEnd();
    const start = Math.max(opening.lastIndexOf("\n"), opening.lastIndexOf("\r")) + 1;
    const closing = /.*/.exec(text.slice(content.end))?.[0] ?? "";
    return [
      { start, end: opening.length, text: indent + begin },
      { start: content.end, end: content.end + closing.length, text: indent + end },
    ];
  });
  return applyEdits(text, edits);
}

/** Another note's text must not end the block that it is put in. A zero-width space prevents that. */
export const defuse = (text: string, syntax: Syntax): string =>
  syntax === "org"
    ? text.replace(/^([ \t]*)(?=#\+)/gm, "$1\u200b")
    : text.replace(/^([ \t]*<!--)(?=[ \t]*(?:#\+)?(?:BEGIN|END)\b)/gim, "$1\u200b");
