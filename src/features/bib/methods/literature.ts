import * as v from "valibot";
import { changeMethod } from "../../../core/api/change-method";
import { type Method, method, optionalText } from "../../../core/api/method";
import type { Situation } from "../../../core/change/intent";
import { currentText, renameIntent } from "../../../core/change/intents/rename";
import { UserError } from "../../../core/errors";
import { applyEdits, narrow } from "../../../core/text/edit";
import { slugger } from "../../../core/text/slug";
import { syntaxOf } from "../../../core/text/syntax";
import { nameOf } from "../../../core/vault/files";
import { createLiteratureNote } from "../notes/create";
import { LITERATURE_TYPES } from "../options";
import { openSources } from "../sources";

/** Gives a note the references that `next` makes of its own. The tag comes with the first and goes with the last. */
async function referenceIntent(
  situation: Situation,
  path: string,
  tag: string,
  next: (keys: string[]) => string[],
) {
  const bib = await import("../on-demand");
  const syntax = syntaxOf(path);
  if (!syntax || syntax === "source") throw new UserError(`${path} is not a note that can take a reference`);
  const keysAfter = (text: string) => {
    if (bib.holdsOtherText(text, syntax))
      throw new UserError('its "reference" line holds something other than keys');
    return next([...new Set(bib.findReferences(text, syntax).map(({ key }) => key))]);
  };
  const references = keysAfter(await currentText(situation, path));
  const { tags } = nameOf(path);
  const wanted = references.length > 0;
  const retagging = {
    path,
    tags: wanted ? [...tags, tag] : tags.filter((other) => other !== tag),
    adopt: wanted,
  };
  const intent = await renameIntent(situation, "", tags.includes(tag) === wanted ? [] : [retagging]);
  const retag = intent.edits?.get(path);
  // One after the other: citar-denote's line in TOML does not parse, so it must be gone before the tags are read.
  const edit = ({ text }: { text: string }) => {
    const referring = applyEdits(text, bib.setReferences(text, syntax, keysAfter(text)));
    const whole = applyEdits(referring, retag?.({ text: referring }) ?? []);
    return [narrow(text, { start: 0, end: text.length, text: whole })];
  };
  const result = { path: situation.vault.absolute(intent.moves?.get(path) ?? path), references };
  return { ...intent, edits: new Map([[path, edit]]), result };
}

const referenceParams = {
  path: v.string(),
  keys: v.pipe(v.array(v.string()), v.nonEmpty("must not be empty")),
};

const addReference = changeMethod({
  description: "Adds keys to a note's `reference` line, and the tag of literature notes to the note.",
  params: referenceParams,
  async intend({ path: given, keys }, situation, { literature, names }) {
    const path = situation.vault.locate(given);
    const intent = await referenceIntent(situation, path, slugger(names).slugTag(literature.tag), (old) => [
      ...new Set([...old, ...keys]),
    ]);
    return { ...intent, description: `add the reference ${keys.join(", ")} to ${path}` };
  },
});

export const literatureMethods: Record<string, Method> = {
  "bib.create_note": method({
    description: "Writes a new literature note about an entry.",
    params: {
      key: v.string(),
      title: optionalText,
      tags: v.optional(v.array(v.string())),
      type: v.optional(v.picklist(LITERATURE_TYPES)),
    },
    async run({ key, ...wishes }, session) {
      const sources = await openSources(session);
      return createLiteratureNote(sources, [sources.collection.entry(key)], wishes);
    },
  }),

  "bib.add_reference": {
    ...addReference,
    async call(params, session) {
      const given = v.safeParse(v.object(referenceParams), params);
      if (given.success) {
        const { collection } = await openSources(session, "auto");
        for (const key of given.output.keys) collection.entry(key);
      }
      return addReference.call(params, session);
    },
  },

  "bib.remove_reference": changeMethod({
    description: "Takes keys off a note's `reference` line. The tag goes with the last one.",
    params: referenceParams,
    async intend({ path: given, keys }, situation, { literature, names }) {
      const path = situation.vault.locate(given);
      const { findReferences } = await import("../on-demand");
      const present = findReferences(await currentText(situation, path), syntaxOf(path) ?? "text");
      const absent = keys.find((key) => !present.some((reference) => reference.key === key));
      if (absent !== undefined) throw new UserError(`${path} has no reference "${absent}"`);
      const intent = await referenceIntent(situation, path, slugger(names).slugTag(literature.tag), (old) =>
        old.filter((key) => !keys.includes(key)),
      );
      return { ...intent, description: `remove the reference ${keys.join(", ")} from ${path}` };
    },
  }),
};
