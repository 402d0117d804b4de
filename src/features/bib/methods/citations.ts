import * as v from "valibot";
import { method } from "../../../core/api/method";
import { optionalText, wholeNumber } from "../../../core/api/params";
import { offsetAt, positionAt } from "../../../core/text/position";
import { documentText, exportCited, syntaxFor, usesOf } from "../cite/documents";
import { openSources } from "../sources";

/** A document is a file, or a text with the name and Neovim filetype of its buffer. */
const document = { path: optionalText, text: optionalText, filetype: optionalText };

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
      const text = await documentText(sources, given);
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
    run: async (params, session) => exportCited(await openSources(session), params),
  }),
};
