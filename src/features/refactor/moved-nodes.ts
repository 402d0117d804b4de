// Org's `ID`s in text that moves, on which `id:` links rest.
import type { Situation } from "../../core/change/intent";
import { UserError } from "../../core/errors";
import { factsOf } from "../../core/text/facts";
import { syntaxOf } from "../../core/text/syntax";
import { linksTo } from "../../core/vault/backlinks";
import type { Move } from "./moved-places";

const FILE_DRAWER = /^(\ufeff?(?:(?:#[ +].*)?\r?\n)*)([ \t]*:PROPERTIES:[\s\S]*?\n[ \t]*:END:.*)/i;

/** `moved` is what became of the note `text`, whose drawer it may or may not have kept. */
export function underHeadline(headline: string, text: string, moved: string): string {
  const [, above = "", kept = ""] = FILE_DRAWER.exec(moved) ?? [];
  const drawer = kept || FILE_DRAWER.exec(text)?.[2];
  if (!drawer) return `${headline}\n\n${moved}`;
  const rest = above + moved.slice(above.length + kept.length).replace(/^[\r\n]+/, "");
  return `${headline}\n${drawer}\n\n${rest}`;
}

/** Refuses if a link leads to an `ID` that would leave its note and be none in the other. */
export async function requireNodes({ vault, unsaved }: Situation, { from, text, span, to, addition }: Move) {
  if (syntaxOf(from) !== "org") return;
  const idsIn = (path: string, within: string) => factsOf(path, within).ids.map(({ id }) => id.toLowerCase());
  const kept = new Set([
    ...idsIn(from, text.slice(0, span.start) + text.slice(span.end)),
    ...idsIn(to, addition),
  ]);
  const lost = idsIn(from, text).filter((id) => !kept.has(id));
  for (const { target, ...link } of lost.length > 0 ? await linksTo(vault, [from], unsaved) : []) {
    if (target.kind === "node" && lost.includes(target.id.toLowerCase()))
      throw new UserError(
        `${link.from} links to id:${target.id}, which only a headline of an Org note can keep`,
      );
  }
}
