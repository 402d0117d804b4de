import * as v from "valibot";
import { method, optionalFlag } from "../../core/api/method";
import { dateOf, newNoteParams } from "../../core/api/new-note-params";
import { UserError } from "../../core/errors";
import { slugTag, slugTitle } from "../../core/text/slug";
import { syntaxOf } from "../../core/text/syntax";
import { listTemplates, requireTemplate, TEMPLATE_FOLDER, templateNamed } from "../../core/vault/templates";

const fromTemplate = () => import("../../core/change/intents/from-template");

const body = v.optional(v.string(), "");
const selection = v.optional(v.string(), "");

export const templateMethods = {
  "template.list": method({
    description: "The templates in the vault's `.templates` folder, by name.",
    params: {},
    async run(_, session) {
      const { vault } = await session.engine();
      const templates = await listTemplates(vault);
      return templates.map(({ name, file, syntax }) => ({ name, path: vault.absolute(file), syntax }));
    },
  }),

  "template.path": method({
    description: "The path of the template with a name, or where a new one would go. Writes nothing.",
    params: { name: v.string() },
    async run({ name }, session) {
      const { vault } = await session.engine();
      const found = templateNamed(await listTemplates(vault), name.trim());
      const extension = syntaxOf(name.trim()) ? name.trim().replace(/^.*\./, ".") : "";
      const stem = slugTitle(name.trim().slice(0, -extension.length || undefined));
      if (!found && !stem) throw new UserError(`"${name}" leaves nothing for a name; use letters or digits`);
      if (!found && Buffer.byteLength(stem) > 240) throw new UserError("the name is too long");
      return { path: vault.absolute(found?.file ?? `${TEMPLATE_FOLDER}/${stem}${extension || ".md"}`) };
    },
  }),

  "template.create": method({
    description:
      "Writes a new note from a template, and returns its tab stops. Takes what `note.create` does.",
    params: { ...newNoteParams, body, template: v.string(), selection, head_only: optionalFlag },
    async run(params, session) {
      const [engine, request] = [await session.engine(), { ...params, date: dateOf(params) }];
      const file = await requireTemplate(engine.vault, params.template);
      return (await fromTemplate()).createFromTemplate(engine, file, request, params.head_only);
    },
  }),

  "template.capture": method({
    description: "The template named after the capture tag, filled in, below its title; nothing without one.",
    params: { ...newNoteParams, selection },
    async run(params, session) {
      const [vault, { workflow }] = [await session.vault(), await session.options()];
      const templates = await listTemplates(vault);
      const file =
        templateNamed(templates, workflow.capture) ?? templateNamed(templates, slugTag(workflow.capture));
      if (!file) return null;
      const isTaken = (id: string) => vault.catalog.files.withId(id).length > 0;
      const [{ draftFromTemplate }, request] = [
        await fromTemplate(),
        { ...params, date: dateOf(params), body: "" },
      ];
      const { text, stops, path } = await draftFromTemplate(vault, isTaken, file, request, (one) =>
        one.draft(),
      );
      return {
        template: file.name,
        path: vault.absolute(path),
        lines: text.replace(/\n$/, "").split("\n"),
        stops,
      };
    },
  }),
};
