// The templates of a vault. Their folder is hidden, so no listing or search of notes meets them.

import { UserError } from "../errors";
import { stemOf } from "../text/name";
import { NOTE_EXTENSIONS, type Syntax, syntaxOf } from "../text/syntax";
import { byCodePoint, unknownName } from "../text/words";
import { nameKey } from "./files";
import type { Vault } from "./vault";

export const TEMPLATE_FOLDER = ".templates";
export const NO_TEMPLATES = `there are no templates; :Twill new-template makes one in ${TEMPLATE_FOLDER}/`;

export interface TemplateFile {
  /** Its path within the folder, without the extension unless another template would have the same name. */
  name: string;
  /** Relative to the vault. */
  file: string;
  syntax: Syntax;
}

export async function listTemplates(vault: Vault): Promise<TemplateFile[]> {
  const { default: glob } = await import("fast-glob");
  const options = { cwd: vault.absolute(TEMPLATE_FOLDER), caseSensitiveMatch: false, suppressErrors: true };
  const files = await glob(`**/*.{${NOTE_EXTENSIONS}}`, { ...options, deep: 8 });
  const stems = files.map(stemOf);
  return files
    .map((file) => ({
      name: stems.indexOf(stemOf(file)) === stems.lastIndexOf(stemOf(file)) ? stemOf(file) : file,
      file: `${TEMPLATE_FOLDER}/${file}`,
      syntax: syntaxOf(file) ?? "markdown",
    }))
    .sort((a, b) => byCodePoint(a.name, b.name));
}

/** By its name, with or without the extension, in any case. Of several, Markdown comes first. */
export function templateNamed(templates: TemplateFile[], name: string): TemplateFile | undefined {
  const spelled = (wanted: string) =>
    templates.find(({ file }) => nameKey(file) === nameKey(`${TEMPLATE_FOLDER}/${wanted}`));
  const candidates = [name, ...NOTE_EXTENSIONS.map((extension) => `${name}.${extension}`)];
  return templates.find((template) => template.name === name) ?? candidates.map(spelled).find(Boolean);
}

export async function requireTemplate(vault: Vault, name: string): Promise<TemplateFile> {
  const templates = await listTemplates(vault);
  const found = templateNamed(templates, name);
  if (found) return found;
  const names = templates.map((template) => template.name);
  throw new UserError(names.length > 0 ? unknownName("template", name, names) : NO_TEMPLATES);
}
