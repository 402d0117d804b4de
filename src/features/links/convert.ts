// Turns path links into identifier links, or back. Only a link's target changes.

import { applyEdits, type Edit, textOf } from "../../core/text/edit";
import { canEncode } from "../../core/text/encoding";
import { markdownAnchor } from "../../core/text/links/anchored-link";
import type { Link } from "../../core/text/links/link";
import { scan } from "../../core/text/links/scan";
import { type Destination, orgPath, urlPath } from "../../core/text/links/spelling";
import { targetOf } from "../../core/text/links/target";
import { isImage, syntaxOf } from "../../core/text/syntax";
import { nameOf } from "../../core/vault/files";
import { fileOf, Resolver } from "../../core/vault/resolve";
import type { Vault } from "../../core/vault/vault-files";

export type LinkStyle = "path" | "id";

/** `rest` is what followed the file in the old target, as it was written. */
export function newTarget(to: Destination, rest: string, inOrg: boolean): string | undefined {
  if (inOrg) return ("id" in to ? `denote:${to.id}` : `file:${orgPath(to.path)}`) + rest;
  const anchor = /^(?:::#?|#)(.*)/s.exec(rest)?.[1];
  if (rest && anchor === undefined) return undefined;
  const mark =
    anchor === undefined ? "" : markdownAnchor(to, anchor.startsWith("*") ? "*" : "").replace("*", "");
  return ("id" in to ? `denote:${urlPath(to.id)}` : urlPath(to.path)) + mark + (anchor ?? "");
}

export function linkConverter(vault: Vault, style: LinkStyle) {
  const resolver = new Resolver(vault, vault.catalog.files);

  function convert(text: string, from: string, link: Link, encoding: string): Edit | undefined {
    const target = targetOf(text, link);
    if (target.kind !== (style === "id" ? "path" : "id") || link.form === "reference") return undefined;
    const found = resolver.resolve(target, from);
    const file = fileOf(found);
    const span = target.kind === "id" ? target.span : "reading" in found ? found.reading.span : undefined;
    if (!file || !span) return undefined;
    const { id } = nameOf(file);
    // No viewer shows an image by its identifier.
    const shows =
      link.embed || link.form === "html" || (!link.text && link.form !== "definition" && isImage(file));
    if (style === "id" && (!id || shows || link.form === "wiki")) return undefined;
    const to = style === "id" ? { id: id as string } : { path: vault.between(from, file) };
    const written = newTarget(
      to,
      text.slice(span.end, link.target.end),
      link.form === "org" || link.form === "bare",
    );
    if (written === undefined || !canEncode(written, encoding)) return undefined;

    // Kept only if it reads back as a link to the same file; an identifier may be shared.
    const [start, end] = [link.target.start - link.start, link.target.end - link.start];
    const trial = applyEdits(textOf(text, link), [{ start, end, text: written }]);
    const [again] = scan(trial, syntaxOf(from) ?? "markdown").links;
    const same =
      again?.end === trial.length && fileOf(resolver.resolve(targetOf(trial, again), from)) === file;
    return same ? { ...link.target, text: written } : undefined;
  }

  return (text: string, from: string, encoding: string): Edit[] =>
    scan(text, syntaxOf(from) ?? "markdown").links.flatMap(
      (link) => convert(text, from, link, encoding) ?? [],
    );
}
