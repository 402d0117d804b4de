// Headings after `#` in a link, and after `::` as Org writes it.
import { formatLink, orgPath } from "../../note/links/spelling";
import { titleOf } from "../../note/metadata";
import { syntaxOf } from "../../note/syntax";
import { fold } from "../../note/words";
import { destinationOf } from "../../vault/destination";
import { baseName } from "../../vault/files";
import { type Anchor, anchorsOf, writtenTarget } from "../../vault/outline";
import { fileOf, Resolver } from "../../vault/resolve";
import type { Document } from "../document";
import type { Completion, Cursor, Provider, Workspace } from "../provider";
import { linkStyle } from "./note-completion";
import { type OpenLink, openLink } from "./open-link";

const MOST = 200;

function itemsFor({ text, scan }: Document, query: string, spell: (anchor: Anchor) => string): Completion[] {
  const words = fold(query).split(/[\s-]+/);
  return anchorsOf(text, scan.headings)
    .filter(({ title }) => words.every((word) => fold(title).includes(word)))
    .slice(0, MOST)
    .map((anchor) => ({ label: anchor.title, text: spell(anchor), detail: "#".repeat(anchor.level) }));
}

/** For `[[words#`, where the words are no file's name: whole links into the note that they find. */
async function wholeLinks(cursor: Cursor, name: string, query: string, workspace: Workspace) {
  const { vault } = workspace;
  const file = name === "" ? cursor.path : (await vault.finder.find(name))[0]?.file;
  if (!file || !syntaxOf(file)) return [];
  const document = await workspace.document(file);
  const to = destinationOf(vault, cursor.path, file, await linkStyle(workspace));
  return itemsFor(document, query, ({ title, slug }) => {
    const link = formatLink(
      cursor.syntax,
      to,
      name ? titleOf(baseName(file), document.text) || title : title,
    );
    if (cursor.syntax === "markdown") return `${link.slice(0, -1)}#${slug})`;
    return name ? link.replace("][", () => `::*${orgPath(title)}][`) : `[[*${orgPath(title)}]]`;
  });
}

function linkedNote({ path }: Cursor, { form }: OpenLink, name: string, { vault }: Workspace) {
  const target = writtenTarget(/^(?:file|denote):/.test(name) && form === "wiki" ? "org" : form, name);
  const file = fileOf(new Resolver(vault, vault.catalog.files).resolve(target, path));
  return file && syntaxOf(file) ? file : undefined;
}

export const headingCompletion: Provider = {
  triggers: ["#"],

  async complete(cursor, workspace) {
    const link = openLink(cursor);
    const parts = link && /^(.*?)(::[*#]?|#)(.*)$/.exec(link.typed);
    if (!link || !parts) return undefined;
    const [, name = "", mark = "", query = ""] = parts;
    const inOrg = link.form === "wiki" && (cursor.syntax === "org" || /^(?:file|denote):/.test(name));
    const file = inOrg && name === "" ? undefined : linkedNote(cursor, link, name, workspace);
    const { closing } = link;
    if (!file) {
      const items = link.form === "wiki" ? await wholeLinks(cursor, name, query, workspace) : [];
      return { start: link.start, closing, kind: "reference", items };
    }
    const items = itemsFor(await workspace.document(file), query, ({ title, slug }) => {
      if (link.form === "inline") return `${slug})`;
      return inOrg ? `::*${orgPath(title)}]]` : `${/[[\]|#]/.test(title) ? slug : title}]]`;
    });
    const start = cursor.before.length - query.length - (inOrg ? mark.length : 0);
    return { start, closing, kind: "reference", items };
  },
};
