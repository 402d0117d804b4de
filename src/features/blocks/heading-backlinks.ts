import { UserError } from "../../core/errors";
import { findAnchor } from "../../core/text/links/anchor";
import { scan } from "../../core/text/links/scan";
import { syntaxOf } from "../../core/text/syntax";
import { linksTo } from "../../core/vault/backlinks";
import { Resolver } from "../../core/vault/resolve";
import { anchorOf } from "../../core/vault/site";
import type { VaultView } from "../../core/vault/vault";

/** The notes that link to the heading that `offset` stands under, however they spell it. */
export async function linkingToHeading(
  { vault, unsaved }: VaultView,
  path: string,
  text: string,
  offset: number,
): Promise<string[]> {
  const syntax = syntaxOf(path) ?? "markdown";
  const heading = scan(text, syntax).headings.findLast(({ start }) => start <= offset);
  if (!heading) throw new UserError("it has :this-heading-only, and stands under no heading");
  const resolver = new Resolver(vault, vault.catalog.files);
  const links = (await linksTo(vault, [path], unsaved)).map(({ from, target }) => ({
    from,
    anchor: anchorOf(target, resolver.resolve(target, from)),
  }));
  const anchors = [...new Set(links.map(({ anchor }) => anchor))];
  const own = new Set(
    anchors.filter((anchor) => anchor && findAnchor(text, syntax, anchor) === heading.start),
  );
  return [...new Set(links.filter(({ anchor }) => own.has(anchor)).map(({ from }) => from))];
}
