import fs from "node:fs/promises";
import * as v from "valibot";
import { method, optionalText, wholeNumber } from "../../../core/api/method";
import { attempt, UserError } from "../../../core/errors";
import { decode } from "../../../core/text/encoding";
import { offsetAt, positionAt } from "../../../core/text/position";
import { syntaxOf } from "../../../core/text/syntax";
import type { CiteSyntax } from "../cite/prose";
import { openSources, type Sources } from "../sources";

const FILETYPES = new Map<string, CiteSyntax>([
  ...["tex", "latex", "plaintex", "context", "rnoweb"].map((name) => [name, "latex"] as const),
  ["org", "org"],
  ["text", "text"],
  ["markdown", "markdown"],
]);

/** A document is a file, or a text with the name and Neovim filetype of its buffer. */
const document = { path: optionalText, text: optionalText, filetype: optionalText };
type Document = { path?: string; text?: string; filetype?: string };

const syntaxFor = ({ path = "", filetype = "" }: Document): CiteSyntax =>
  FILETYPES.get(filetype) ?? syntaxOf(path) ?? (/\.(?:tex|ltx|rnw)$/i.test(path) ? "latex" : "markdown");

async function textOf({ pathOf, options, session }: Sources, { path, text }: Document): Promise<string> {
  if (text !== undefined) return text;
  if (!path) throw new UserError('parameter "path" or "text" is missing');
  const full = pathOf(path);
  const shown = (await session.editor.read([full])).get(full)?.text;
  return (
    shown ?? decode(await attempt(`read ${full}`, () => fs.readFile(full)), options.legacy_encoding).text
  );
}

const usesOf = async (sources: Sources, given: Document) =>
  sources.bib.usesIn(await textOf(sources, given), syntaxFor(given), sources.library);

export const citationMethods = {
  "bib.cite": method({
    description:
      "What to insert, and where, to cite keys at a column of the line `text`. A citation there takes them in.",
    params: {
      ...document,
      keys: v.pipe(v.array(v.string()), v.nonEmpty("must not be empty")),
      col: v.optional(wholeNumber(1)),
    },
    async run({ keys, col, ...given }, session) {
      const { bib, collection } = await openSources(session, "auto");
      const line = given.text ?? "";
      const offset = col ? offsetAt(line, { line: 1, col }) : line.length;
      const known = [...new Set(keys.map((key) => collection.entry(key).key))];
      const { start, text } = bib.citeAt(line, offset, known, syntaxFor(given));
      return { col: positionAt(line, start).col, text };
    },
  }),

  "bib.citations": method({
    description: "The citations, references and bare keys of a document, in order.",
    params: { ...document, quick: v.optional(v.boolean()) },
    run: async ({ quick, ...given }, session) =>
      usesOf(await openSources(session, quick ? "quick" : "auto"), given),
  }),

  "bib.at": method({
    description:
      "The keys that a place is about: under the cursor, else the nearest heading's, else the note's references.",
    params: { ...document, line: wholeNumber(1), col: v.optional(wholeNumber(1), 1) },
    async run({ line, col, ...given }, session) {
      const sources = await openSources(session, "auto");
      const text = await textOf(sources, given);
      const isKnown = (key: string) => Boolean(sources.library.get(key));
      return sources.bib.keysOfPlace(text, syntaxFor(given), offsetAt(text, { line, col }), isKnown);
    },
  }),

  "bib.export": method({
    description:
      "BibTeX for `keys` and for what `paths` or `text` cite, with all that it needs. `to` is a new file for it.",
    params: {
      ...document,
      paths: v.optional(v.array(v.string()), []),
      keys: v.optional(v.array(v.string()), []),
      to: optionalText,
    },
    async run({ paths, keys, to, ...given }, session) {
      const sources = await openSources(session);
      const { bib, library, pathOf } = sources;
      const documents = [
        ...(given.path || given.text !== undefined ? [given] : []),
        ...paths.map((path) => ({ path })),
      ];
      const wanted = [...keys];
      for (const one of documents) for (const { key } of await usesOf(sources, one)) wanted.push(key);
      const result = bib.exportBibtex(library, wanted);
      if (result.keys.length === 0) {
        const [first] = result.missing;
        throw new UserError(
          `there is nothing to export: ${first ? `"${first}" is not in the bibliography` : "no entry is cited"}`,
        );
      }
      if (to) await bib.createFile(await session.engine(), pathOf(to), result.text);
      return { ...result, path: to && pathOf(to) };
    },
  }),
};
