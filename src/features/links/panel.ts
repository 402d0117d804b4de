import { asRead, excerpt } from "../../core/text/excerpt";
import { scan } from "../../core/text/links/scan";
import { titleFromName } from "../../core/text/metadata";
import { syntaxOf } from "../../core/text/syntax";
import { linksTo } from "../../core/vault/backlinks";
import { baseName } from "../../core/vault/files";
import { CONTEXT, type OutlineLink } from "../../core/vault/outline";
import type { VaultView } from "../../core/vault/vault";

const MOST_IN_A_NOTE = 20;

const titleOf = (file: string): string => titleFromName(baseName(file)) || baseName(file);

function inContext(from: string, { line, col, character, text }: OutlineLink) {
  const [syntax, at] = [syntaxOf(from) ?? "markdown", Math.min(character, CONTEXT)];
  const rest = text.slice(at);
  const [link] = scan(rest, syntax).links;
  // A link that goes on in the next line is shown as far as it is in this one.
  const end = link?.start === 0 ? link.end : rest.length;
  const around = excerpt(asRead(text.slice(0, at).trimStart(), syntax), asRead(rest.slice(end), syntax));
  return { line, col, text: asRead(rest.slice(0, end), syntax), ...around };
}

export async function backlinkNotes({ vault, unsaved }: VaultView, path: string, limit: number) {
  const file = vault.locate(path);
  const links = await linksTo(vault, [file], unsaved, vault.live.graph);
  const sources = [...new Set(links.map(({ from }) => from))];
  const notes = sources.slice(0, limit).map((source) => ({
    path: vault.absolute(source),
    title: titleOf(source),
    links: links
      .filter(({ from }) => from === source)
      .slice(0, MOST_IN_A_NOTE)
      .map((link) => inContext(source, link)),
  }));
  return { title: titleOf(file), links: links.length, total: sources.length, notes };
}
