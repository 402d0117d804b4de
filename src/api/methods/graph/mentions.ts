import * as v from "valibot";
import { unsavedTexts } from "../../../change/buffers";
import type { Source } from "../../../change/intent";
import { textOf } from "../../../note/edit";
import { UserError } from "../../../note/errors";
import { asRead, excerpt } from "../../../note/excerpt";
import { formatLink } from "../../../note/links/spelling";
import { knownTitles } from "../../../note/metadata";
import { locator, offsetAt } from "../../../note/position";
import { syntaxOf } from "../../../note/syntax";
import { count } from "../../../note/words";
import { destinationOf } from "../../../vault/destination";
import { baseName } from "../../../vault/files";
import { CONTEXT } from "../../../vault/outline";
import { Pace } from "../../../vault/pace";
import { tryReadNow } from "../../../vault/read-now";
import { mentionsIn, notesNaming, titlePattern } from "../../../vault/unlinked";
import type { Vault } from "../../../vault/vault";
import { changeMethod } from "../../change-method";
import { labelOf, shortName } from "../../listing";
import { method, optionalFlag, wholeNumber } from "../../method";

async function titlesOf(vault: Vault, file: string, unsaved: Map<string, string>): Promise<string[]> {
  const text = syntaxOf(file) ? (unsaved.get(file) ?? (await vault.readHead(file))) : "";
  const titles = knownTitles(baseName(file), text).map((title) => title.trim());
  if (!titles.some(Boolean)) throw new UserError(`${file} has no title to look for`);
  return titles.filter(Boolean);
}

export const mentionMethods = {
  "link.mentions": method({
    description: "The places where other notes have a file's title in their prose, without a link.",
    params: { path: v.string(), labels: optionalFlag },
    async run({ path, labels }, session) {
      const vault = await session.vault();
      const [file, unsaved] = [vault.locate(path), await unsavedTexts(vault, session.editor)];
      const titles = await titlesOf(vault, file, unsaved);
      const [pattern, pace] = [titlePattern(titles), new Pace()];
      const found = [];
      for (const from of [...new Set([...(await notesNaming(vault, titles)), ...unsaved.keys()])].sort()) {
        if (pace.due) await pace.rest();
        const text = from === file ? "" : (unsaved.get(from) ?? tryReadNow(vault, from)?.text ?? "");
        const [locate, syntax] = [locator(text), syntaxOf(from) ?? "markdown"];
        for (const span of mentionsIn(text, syntax, pattern)) {
          const { line, col, lineStart, lineEnd } = locate(span.start);
          const { before, after } = excerpt(
            asRead(text.slice(Math.max(lineStart, span.start - CONTEXT), span.start).trimStart(), syntax),
            asRead(text.slice(span.end, Math.min(lineEnd, span.end + CONTEXT)), syntax),
          );
          const label = labels ? labelOf(from) : undefined;
          found.push({
            path: vault.absolute(from),
            line,
            col,
            before,
            match: textOf(text, span),
            after,
            label,
          });
        }
      }
      return found;
    },
  }),

  "link.link_mentions": changeMethod({
    description: "Turns mentions of a file, as `link.mentions` places them, into links to it.",
    params: {
      path: v.string(),
      places: v.pipe(
        v.array(v.object({ path: v.string(), line: wholeNumber(1), col: wholeNumber(1) })),
        v.nonEmpty("must name a mention"),
      ),
    },
    async intend({ path, places }, { vault, unsaved }, { link_style }) {
      const file = vault.locate(path);
      const pattern = titlePattern(await titlesOf(vault, file, unsaved));
      const located = places.map((place) => ({ ...place, path: vault.locate(place.path) }));
      const editsIn =
        (from: string) =>
        ({ text, hash }: Source) => {
          // The places are those of the unsaved text, so the file under it stays as it is.
          if (hash !== undefined && unsaved.has(from)) return [];
          const syntax = syntaxOf(from) ?? "markdown";
          const [mentions, to] = [
            mentionsIn(text, syntax, pattern),
            destinationOf(vault, from, file, link_style),
          ];
          const spans = located
            .filter((place) => place.path === from)
            .map((place) => {
              const offset = offsetAt(text, place);
              const span = mentions.find(({ start }) => start === offset);
              if (!span) throw new UserError(`line ${place.line} has no such mention any more`);
              return span;
            });
          return [...new Set(spans)].map((span) => ({
            ...span,
            text: formatLink(syntax, to, textOf(text, span).replace(/\s*\n\s*/g, " ")),
          }));
        };
      return {
        description: `link ${count(places.length, "mention")} of ${shortName(file)}`,
        edits: new Map(located.map((place) => [place.path, editsIn(place.path)])),
      };
    },
  }),
};
