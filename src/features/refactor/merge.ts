// Text that moves between notes. Each move is one change.

import { dateOf } from "../../core/api/new-note-params";
import type { Options } from "../../core/api/options";
import type { Situation, Source } from "../../core/change/intent";
import { appendEdit } from "../../core/change/intents/append";
import type { NoteRequest } from "../../core/change/intents/create";
import { draftNote } from "../../core/change/intents/create";
import { frontMatterOf } from "../../core/change/intents/rename";
import { UserError } from "../../core/errors";
import { splitCode } from "../../core/text/blocks/code";
import { textOf } from "../../core/text/edit";
import { splitHead, typeOf } from "../../core/text/head";
import { titleOf } from "../../core/text/metadata";
import { isEncrypted } from "../../core/text/name";
import { headingText } from "../../core/text/new-note";
import type { Position } from "../../core/text/position";
import { syntaxOf } from "../../core/text/syntax";
import { oneLine } from "../../core/text/words";
import { hasPlainNames, nameIn } from "../../core/vault/conventions";
import { baseName, nameOf } from "../../core/vault/files";
import { shortName } from "../../core/vault/labels";
import { LinkWriter } from "../../core/vault/link-writer";
import { mergedHead } from "./merged-head";
import { requireNodes, underHeadline } from "./moved-nodes";
import { departureOf, type PlaceOf, planMove } from "./moved-places";
import { losslessMovedText, movedText } from "./moved-text";
import type { MergeForm } from "./passages";
import { cutEdit, inForm, proseSyntax, sectionAt, selected } from "./passages";

/** Undo works on files, so it could not put back text that was only ever in a buffer. */
async function savedNote({ vault, unsaved }: Situation, given: string) {
  const path = vault.locate(given);
  const syntax = proseSyntax(path);
  if (unsaved.has(path)) throw new UserError(`${path} has unsaved text; save it first`);
  return { path, syntax, text: (await vault.read(path)).text };
}

/** Undo finds an addition by the line above it, which must be the same in the file and its buffer. */
async function receivingText(situation: Situation, path: string): Promise<string> {
  const { syntax, text } = await savedNote(situation, situation.vault.absolute(path));
  if (splitCode(text, syntax).code.some(({ closing }) => !closing))
    throw new UserError(`${path} ends inside a code block; close that first`);
  return text;
}

/** Its first line, without markup at the front, and cut between words. */
const titleFrom = (passage: string): string =>
  (/\S.*/.exec(passage)?.[0] ?? "")
    .replace(/^(?:[#*>+-]+|\d+[.)])\s+/, "")
    .replace(/^(.{20,60})\s.*/u, (line, head) => (line.length > 60 ? head : line));

/** Link markup would not survive inside another link's text. */
const withoutLinks = (title: string): string =>
  title.replace(/\[\[[^\]]*\]\[([^\]]*)\]\]|!?\[([^\]]*)\]\([^)]*\)/g, "$1$2");

interface Selection {
  start: Position;
  end: Position;
}

type Extract = Omit<NoteRequest, "date" | "tags" | "body"> & {
  path: string;
  range?: Selection;
  line?: number;
  tags?: string[];
  date?: string;
};

export async function extractNote(params: Extract, situation: Situation, { link_style, file_type }: Options) {
  const { vault, isTaken, lot } = situation;
  const { path, syntax, text } = await savedNote(situation, params.path);
  if (!params.range === !params.line) throw new UserError('give either "range" or "line"');
  const section = params.line ? sectionAt(text, syntax, params.line) : undefined;
  const span = section?.span ?? selected(text, params.range as Selection);
  const title =
    oneLine(params.title).trim() ||
    withoutLinks(section?.title ?? "") ||
    titleFrom(withoutLinks(textOf(text, span).slice(0, 2000)));
  // Among plain names, front matter is there for tags and properties, and says nothing about the type.
  const own =
    syntax === "markdown" && hasPlainNames(vault) ? syntax : typeOf(syntax, frontMatterOf(path, text));
  const request = {
    ...params,
    title,
    tags: params.tags ?? [...nameIn(vault, path).tags, ...(section?.tags ?? [])],
    type:
      params.type ??
      (syntax === "markdown" && own === "markdown" && file_type.startsWith(own) ? file_type : own),
    date: (params.date === undefined && section?.date) || dateOf(params, lot.time),
    lot,
    from: path,
    body: "",
  };
  const { path: to, content: start } = await draftNote(vault, isTaken, request);
  // A template may end anyhow.
  const head = start.replace(/(?<=.)\n*$/s, "\n\n");
  // In Markdown, the first level is the title's.
  const route = { from: path, to, topLevel: proseSyntax(to) === "org" ? 1 : 2 };
  const { move } = planMove(vault, { ...route, text, span, above: head }, (placeOf) =>
    losslessMovedText(vault, text, { ...route, placeOf }, span),
  );
  const link = await new LinkWriter({ vault, unsaved: new Map([[to, head]]) }, path, link_style).link(
    to,
    title,
  );
  await requireNodes(situation, move);
  return {
    description: `extract ${shortName(to)} from ${shortName(path)}`,
    creates: new Map([[to, { content: `${head}${move.addition.replace(/\r\n?/g, "\n")}\n` }]]),
    edits: new Map([[path, cutEdit(text, syntax, span, link)]]),
    departure: departureOf(vault, move),
    lot,
    result: { path: vault.absolute(to) },
  };
}

export async function mergeNotes(params: { path: string; into: string }, situation: Situation) {
  const { vault } = situation;
  const [{ path, syntax, text }, into] = [await savedNote(situation, params.path), vault.locate(params.into)];
  if (into === path) throw new UserError("a note cannot be merged into itself");
  if (nameOf(path).id && !nameOf(into).id)
    throw new UserError(`${into} has no identifier for links to lead to; :Twill adopt gives it one`);
  const inOrg = proseSyntax(into) === "org";
  const title = titleOf(baseName(path), text) || baseName(path);
  const joins = await receivingText(situation, into);
  const route = { from: path, to: into, replaces: true, topLevel: inOrg ? 2 : 3, joins };
  const front = syntax === "markdown" && !inOrg ? frontMatterOf(path, text)?.block : undefined;
  const headOf = (placeOf: PlaceOf) => {
    const own = front ? movedText(vault, text, { ...route, placeOf }, { start: 0, end: front.end }) : text;
    return mergedHead({ path, text: own }, { path: into, text: joins });
  };
  const { keys, headlineTags } = headOf(undefined);
  const { leftover, body } = splitHead(baseName(path), text, syntax, keys);
  // A comment of the front matter would be a heading here.
  const rest = (leftover && `${leftover.replace(/^#/gm, "\\#")}\n`) + body;
  const heading = inOrg ? `* ${oneLine(title)}${headlineTags}` : `## ${headingText(title)}`;
  const whole = { ...route, text, span: { start: 0, end: text.length }, above: joins };
  const { move, placeOf } = planMove(vault, whole, (placeOf) => {
    const moved = losslessMovedText(vault, rest, { ...route, placeOf });
    // A file's drawer becomes the headline's, which must stand directly under it to keep its `ID`.
    return inOrg ? underHeadline(heading, text, moved) : `${heading}\n\n${moved}`;
  });
  const receive = (source: Source) => {
    if (source.text !== joins) throw new UserError("its text changed meanwhile");
    return [...headOf(placeOf).edits, ...appendEdit(move.addition)(source)];
  };
  return {
    description: `merge ${shortName(path)} into ${shortName(into)}`,
    edits: new Map([[into, receive]]),
    departure: departureOf(vault, move),
    deletes: [path],
    redirects: new Map([[path, into]]),
    result: { path: vault.absolute(into) },
  };
}

export async function mergeRange(
  params: { path: string; range: Selection; into: string; as: MergeForm; language?: string },
  situation: Situation,
  { link_style }: Options,
) {
  const { vault, files } = situation;
  const [from, into] = [vault.pathOf(params.path), vault.locate(params.into)];
  if (into === from) throw new UserError("choose another note than the one that the text is in");
  if (isEncrypted(from)) throw new UserError(`${from} is encrypted, and Twill never reads it`);
  const isProse = (syntaxOf(from) ?? "source") !== "source";
  const note = isProse && files.has(from) ? await savedNote(situation, params.path) : undefined;
  const text = note?.text ?? (await vault.read(from)).text;
  const [span, syntax] = [selected(text, params.range), proseSyntax(into)];
  const joins = await receivingText(situation, into);
  const { move } = planMove(vault, { from, text, span, to: into, above: joins }, (placeOf) =>
    params.as === "code" || !isProse
      ? textOf(text, span)
      : losslessMovedText(vault, text, { from, to: into, joins, placeOf }, span),
  );
  const passage = move.addition;
  const source = await new LinkWriter(situation, into, link_style).link(
    from,
    files.has(from) ? undefined : baseName(from),
  );
  const language = params.language?.replace(/[^\w+#.-]/g, "");
  if (note)
    await requireNodes(situation, { ...move, addition: inForm(passage, params.as, syntax, language) });
  const edits = new Map([
    [into, appendEdit(`From ${source}:\n\n${inForm(passage, params.as, syntax, language)}`)],
  ]);
  if (note)
    edits.set(
      from,
      cutEdit(text, note.syntax, span, await new LinkWriter(situation, from, link_style).link(into)),
    );
  return {
    description: `merge text of ${shortName(from)} into ${shortName(into)}`,
    edits,
    departure: note && params.as === "plain" ? departureOf(vault, move) : undefined,
    result: { path: vault.absolute(into) },
  };
}
