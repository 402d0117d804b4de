import type { Options } from "../../core/api/options";
import type { TemplateRequest } from "../../core/change/intents/from-template";
import { slugTag } from "../../core/text/slug";
import { listTemplates, templateNamed } from "../../core/vault/templates";
import type { Vault } from "../../core/vault/vault";

export async function captureTemplate(vault: Vault, { workflow }: Options, request: TemplateRequest) {
  const templates = await listTemplates(vault);
  const file =
    templateNamed(templates, workflow.capture) ?? templateNamed(templates, slugTag(workflow.capture));
  if (!file) return null;
  const isTaken = (id: string) => vault.catalog.files.withId(id).length > 0;
  const { draftFromTemplate } = await import("../../core/change/intents/from-template");
  const { text, stops, path } = await draftFromTemplate(vault, isTaken, file, request, (one) => one.draft());
  return {
    template: file.name,
    path: vault.absolute(path),
    lines: text.replace(/\n$/, "").split("\n"),
    stops,
  };
}
