import { statSync } from "node:fs";
import * as v from "valibot";
import { unsavedTexts } from "../../change/buffers";
import { textOf } from "../../note/edit";
import { findAnchor } from "../../note/links/anchor";
import { bareUrlAt, linkAt, scan } from "../../note/links/scan";
import { formatLink } from "../../note/links/spelling";
import { targetOf } from "../../note/links/target";
import { offsetAt, positionAt } from "../../note/position";
import { isNote, syntaxOf } from "../../note/syntax";
import { expandPath } from "../../store/folders";
import { mapLimited } from "../../store/parallel";
import { findBacklinks } from "../../vault/backlinks";
import { baseName, nameOf } from "../../vault/files";
import { fileOf, Resolver } from "../../vault/resolve";
import type { Vault } from "../../vault/vault";
import { labelOf, shownTitle } from "../listing";
import { method, optionalFlag, optionalText, wholeNumber } from "../method";
import type { Session } from "../session";

/** The buffer's text if the file is open, else the file's. */
async function shownText(session: Session, vault: Vault, absolute: string): Promise<string> {
  const open = (await session.editor.read([absolute])).get(absolute);
  return open?.text ?? (await vault.read(vault.pathOf(absolute))).text;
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
      );
      return labels ? links.map((link) => ({ ...link, label: labelOf(vault.pathOf(link.path)) })) : links;
    },
  }),

  "link.at": method({
    description: "Where the link at a place in a note leads; nothing if there is no link.",
    params: { path: v.string(), line: wholeNumber(1), col: wholeNumber(1) },
    async run({ path, line, col }, session) {
      const vault = await session.vault();
      const absolute = expandPath(path, vault.root);
      const from = vault.pathOf(absolute);
      const text = await shownText(session, vault, absolute);
      const offset = offsetAt(text, { line, col });
      const link = linkAt(scan(text, syntaxOf(from) ?? "markdown").links, offset);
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

  "link.format": method({
    description: "A link to a file, or a list of links to several, in the syntax of the note at `from`.",
    params: { to: v.union([v.string(), v.array(v.string())]), from: optionalText, text: optionalText },
    async run({ to, from = "new.md", text }, session) {
      const [vault, { link_style }] = [await session.vault(), await session.options()];
      const resolver = new Resolver(vault, vault.catalog.files);
      const links = await mapLimited([to].flat(), async (given) => {
        const file = vault.locate(given);
        const { id } = nameOf(file);
        // An identifier that several files share may lead to another of them.
        const byId = link_style === "id" && id && fileOf(resolver.byId(id)) === file;
        const destination = byId ? { id } : { path: vault.between(vault.pathOf(from), file) };
        const shown = text ?? ((await shownTitle(session, vault, file)) || baseName(file));
        return formatLink(syntaxOf(from) ?? "markdown", destination, shown, text === undefined);
      });
      return { text: links.map((link) => (links.length > 1 ? `- ${link}` : link)).join("\n") };
    },
  }),
};
