import { statSync } from "node:fs";
import * as v from "valibot";
import { method, optionalFlag, optionalText, wholeNumber } from "../../core/api/method";
import type { Session } from "../../core/api/session";
import { unsavedTexts } from "../../core/change/buffers";
import { expandPath } from "../../core/disk/folders";
import { mapLimited } from "../../core/disk/parallel";
import { UserError } from "../../core/errors";
import { textOf } from "../../core/text/edit";
import { findAnchor } from "../../core/text/links/anchor";
import { anchoredLink, headingsOf, queryAt, queryLink } from "../../core/text/links/anchored-link";
import { bareUrlAt, linkAt, scan } from "../../core/text/links/scan";
import { targetOf } from "../../core/text/links/target";
import { extensionOf } from "../../core/text/name";
import { locator, offsetAt, positionAt } from "../../core/text/position";
import { isNote, type Syntax, syntaxOf } from "../../core/text/syntax";
import { oneLine, unknownName } from "../../core/text/words";
import { findBacklinks } from "../../core/vault/backlinks";
import { baseName } from "../../core/vault/files";
import { labelOf } from "../../core/vault/labels";
import { LinkWriter } from "../../core/vault/link-writer";
import { PatternSearch } from "../../core/vault/patterns";
import { fileOf, Resolver } from "../../core/vault/resolve";
import type { Vault } from "../../core/vault/vault-files";

/** The buffer's text if the file is open, else the file's. */
async function shownText(session: Session, vault: Vault, absolute: string): Promise<string> {
  const open = (await session.editor.read([absolute])).get(absolute);
  if (!open && /\.(?:gpg|age)$/i.test(absolute))
    throw new UserError(`${absolute} is encrypted, and Twill never reads it`);
  return open?.text ?? (await vault.read(vault.pathOf(absolute))).text;
}

/** Here the user points at a link, so one in a program's comment or a decrypted buffer counts. */
async function linksIn(session: Session, vault: Vault, given: string) {
  const absolute = expandPath(given, vault.root);
  const [from, text] = [vault.pathOf(absolute), await shownText(session, vault, absolute)];
  const syntax = syntaxOf(from.replace(/\.(?:gpg|age)$/i, "")) ?? "source";
  return { from, text, links: scan(text, syntax === "source" ? "text" : syntax).links };
}

async function headingsIn(session: Session, vault: Vault, file: string) {
  const syntax = syntaxOf(file);
  return syntax ? headingsOf(await shownText(session, vault, vault.absolute(file)), syntax) : [];
}

/** For a file that is no note, its type in the editor decides. */
function syntaxFor(path: string, filetype = ""): Syntax {
  const syntax = syntaxOf(path.replace(/\.(?:gpg|age)$/i, ""));
  if (syntax) return syntax;
  if (filetype === "org" || filetype === "text") return filetype;
  if (/markdown|mdx|quarto|rmd|pandoc/.test(filetype)) return "markdown";
  return filetype || extensionOf(baseName(path)) ? "source" : "markdown";
}

/** The other notes that match a query and hold a text, oldest first. */
async function sought(vault: Vault, from: string, matching?: string, containing?: string): Promise<string[]> {
  if (matching === undefined && containing === undefined) throw new UserError('parameter "to" is missing');
  const holding = containing && new Set(await new PatternSearch(vault).containing(containing));
  const files = (await vault.finder.find(matching ?? "")).map(({ file }) => file);
  const found = files.filter((file) => file !== from && (!holding || holding.has(file)));
  if (found.length === 0)
    throw new UserError(`no other note ${containing ? `contains "${containing}"` : `matches "${matching}"`}`);
  return found.reverse();
}

async function placeOf(session: Session, vault: Vault, path: string, anchor: string | undefined) {
  const syntax = syntaxOf(path);
  if (!anchor || !syntax)
    return {
      kind: isNote(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory() ? "note" : "attachment",
      path,
    };
  const text = await shownText(session, vault, path);
  const offset = findAnchor(text, syntax, anchor);
  return {
    kind: "note",
    path,
    ...(offset === undefined ? { missing_anchor: anchor } : positionAt(text, offset)),
  };
}

export const linkMethods = {
  "link.backlinks": method({
    description: "Every link to a file, with its place and its line.",
    params: { path: v.string(), labels: optionalFlag },
    async run({ path, labels }, session) {
      const vault = await session.vault();
      const links = await findBacklinks(
        vault,
        [vault.locate(path)],
        await unsavedTexts(vault, session.editor),
        vault.live.graph,
      );
      return labels ? links.map((link) => ({ ...link, label: labelOf(vault.pathOf(link.path)) })) : links;
    },
  }),

  "link.at": method({
    description: "Where the link at a place in a note leads; nothing if there is no link.",
    params: { path: v.string(), line: wholeNumber(1), col: wholeNumber(1) },
    async run({ path, line, col }, session) {
      const vault = await session.vault();
      const { from, text, links } = await linksIn(session, vault, path);
      const offset = offsetAt(text, { line, col });
      const query = queryAt(text, offset);
      if (query) return { kind: "query", ...query };
      const link = linkAt(links, offset);
      const url = link ? undefined : bareUrlAt(text, offset);
      const target = link ? targetOf(text, link) : url && ({ kind: "url", url } as const);
      if (!target || target.kind === "url") return target ?? null;
      const found = new Resolver(vault, vault.catalog.files).resolve(target, from);
      if (found.kind === "missing") return { kind: "missing", target: link && textOf(text, link.target) };
      const reading = "reading" in found ? found.reading : "readings" in target ? target.readings[0] : target;
      const place = (to: string) => placeOf(session, vault, to, reading?.anchor);
      if (found.kind !== "ambiguous")
        return place(found.kind === "other" ? found.absolute : vault.absolute(found.path));
      const choices = found.paths.map(async (file) => ({
        ...(await place(vault.absolute(file))),
        label: labelOf(file),
      }));
      return { kind: "ambiguous", choices: await Promise.all(choices) };
    },
  }),

  "link.outgoing": method({
    description: "Every link in a note: its place, its text, and the `path` or `url` that it leads to.",
    params: { path: v.string() },
    async run({ path }, session) {
      const vault = await session.vault();
      const { from, text, links } = await linksIn(session, vault, path);
      const [resolver, locate] = [new Resolver(vault, vault.catalog.files), locator(text)];
      return links.flatMap((link) => {
        // A reference is counted once, at its definition.
        if (link.form === "reference") return [];
        const target = targetOf(text, link);
        const found = resolver.resolve(target, from);
        const file = found.kind === "ambiguous" ? found.paths[0] : fileOf(found);
        const { line, col } = locate(link.start);
        const query = target.kind === "id" && queryAt(text, link.start);
        const leads = file
          ? { kind: isNote(file) ? "note" : "attachment", path: vault.absolute(file), label: labelOf(file) }
          : found.kind === "other"
            ? { kind: isNote(found.absolute) ? "note" : "attachment", path: found.absolute }
            : target.kind === "url"
              ? target
              : { kind: query ? "query" : "missing", ...query };
        return [
          {
            line,
            col,
            target: textOf(text, link.target),
            text: link.text && textOf(text, link.text),
            ...leads,
          },
        ];
      });
    },
  }),

  "note.headings": method({
    description: "The headings of a note, in order.",
    params: { path: v.string() },
    async run({ path }, session) {
      const vault = await session.vault();
      const headings = await headingsIn(session, vault, vault.locate(path));
      return headings.map(({ text, level, line }) => ({ text, level, line }));
    },
  }),

  "link.format": method({
    description:
      "A link to a file or its heading, a list of links to several, or a query link, for the note at `from`.",
    params: {
      to: v.optional(v.union([v.string(), v.array(v.string())])),
      matching: optionalText,
      containing: v.optional(v.pipe(v.string(), v.nonEmpty("must not be empty"))),
      query: v.optional(v.object({ search: v.picklist(["contents", "filenames"]), query: v.string() })),
      heading: v.optional(v.union([v.string(), v.number()])),
      from: optionalText,
      filetype: optionalText,
      text: optionalText,
    },
    async run({ to, matching, containing, query, heading, filetype, text, ...params }, session) {
      const [vault, { link_style }] = [await session.vault(), await session.options()];
      const from = vault.pathOf(params.from ?? "new");
      const syntax = syntaxFor(from, filetype);
      if (query) return { text: queryLink(syntax, { ...query, query: oneLine(query.query) }) };
      const situation = { vault, unsaved: await unsavedTexts(vault, session.editor) };
      const writer = new LinkWriter(situation, from, link_style, syntax);
      const files =
        to === undefined
          ? await sought(vault, from, matching, containing)
          : [to].flat().map((given) => vault.locate(given));
      const links = await mapLimited(files, async (file) => {
        if (heading === undefined) return writer.link(file, text);
        const headings = await headingsIn(session, vault, file);
        const found = headings.find((one) => one.text === heading || one.line === heading);
        if (!found)
          throw new UserError(
            unknownName(
              "heading",
              String(heading),
              headings.map((one) => one.text),
            ),
          );
        const shown = text ?? `${await writer.description(file)}::${found.text}`;
        // In Markdown, Emacs follows no identifier that has a heading after it.
        if (syntax === "markdown")
          return anchoredLink(syntax, { path: vault.between(from, file) }, found.slug, shown);
        return anchoredLink(syntax, writer.destination(file), found.search, shown);
      });
      return {
        text: links.map((link) => (links.length > 1 || to === undefined ? `- ${link}` : link)).join("\n"),
      };
    },
  }),
};
