import * as v from "valibot";
import { renameIntent } from "../../../change/intents/rename";
import { UserError } from "../../../note/errors";
import { isNote } from "../../../note/syntax";
import { Workflow } from "../../../note/workflow";
import { nameOf } from "../../../vault/files";
import { changeMethod } from "../../change-method";
import { nameFiles } from "../../listing";
import { optionalText } from "../../method";

export const todoMethods = {
  "note.cycle": changeMethod({
    description:
      "Takes the note at `path`, or each of `paths`, from no tag to to-do, to done and back, with its links.",
    params: { path: optionalText, paths: v.optional(v.array(v.string()), []) },
    async intend(params, situation, options) {
      const { vault } = situation;
      const workflow = new Workflow(options);
      const given = params.path === undefined ? params.paths : [params.path, ...params.paths];
      if (given.length === 0) throw new UserError('parameter "path" is missing');
      const files = [...new Set(given.map((path) => vault.locate(path)))];
      // A note's plain name can hold a tag and lose it again; an attachment's needs an identifier.
      const steps = files.map((path) => ({
        path,
        adopt: !isNote(path),
        ...workflow.next(nameOf(path).tags),
      }));
      const { path, state, tag } = steps[0] as (typeof steps)[number];
      const description =
        files.length > 1
          ? `cycle ${nameFiles(files)}`
          : `mark ${nameFiles(files)} as ${tag ?? "a plain note"}`;
      const intent = await renameIntent(situation, description, steps);
      return { ...intent, result: { path: vault.absolute(intent.moves?.get(path) ?? path), state, tag } };
    },
  }),
};
