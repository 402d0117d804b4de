import fs from "node:fs/promises";
import { join } from "node:path";
import type { Entry } from "../../../bib/entry";
import { withoutBom } from "../../../note/encoding";
import { ifMissing, UserError } from "../../../note/errors";
import { stemOf } from "../../../note/name";
import { unknownName } from "../../../note/words";
import type { Sources } from "./sources";

/** The template that `literature.template` names, with citar-denote's `%^{field}` macros filled in. */
export async function literatureBody(
  { bib, vault, options, collection }: Sources,
  entry: Entry,
): Promise<string> {
  const { literature } = options;
  if (!literature.template) return "";
  const names = (await fs.readdir(vault.absolute(".templates")).catch(ifMissing)) ?? [];
  const name = names.find((file) => file === literature.template || stemOf(file) === literature.template);
  if (!name)
    throw new UserError(
      `literature.template: ${unknownName("template", literature.template, names.map(stemOf))}`,
    );
  const template = withoutBom((await vault.read(join(".templates", name))).text).replace(/\r\n?/g, "\n");
  const [file] = collection.papers.of(entry);
  return template.replace(/%\^\{([^{}]+)\}/g, (_, macro) => bib.macroValue(entry, macro, literature, file));
}
