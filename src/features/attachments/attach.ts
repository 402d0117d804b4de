// A file from outside, or an image that has no file, joins the vault under a name in the scheme.

import type { Engine } from "../../core/change/engine";
import type { NewFile } from "../../core/change/intent";
import { folderIn } from "../../core/change/intents/rename";
import { freeMoment, idAt } from "../../core/text/identifier";
import { extensionOf, formatName } from "../../core/text/name";
import { slugger } from "../../core/text/slug";
import { conventionsOf } from "../../core/vault/conventions";
import { inFolder } from "../../core/vault/files";

/** What follows the last dot of "Dr. Who" is no extension, and an archive needs both of its own. */
export function attachmentExtension(fileName: string): string {
  const extension = /(?<=.)\.tar\.\w+$/i.exec(fileName)?.[0] ?? extensionOf(fileName);
  return /^(?:\.[\p{L}\d]{1,16})+$/u.test(extension) ? extension : "";
}

/** Returns the absolute path. */
export async function attach(
  engine: Engine,
  file: NewFile,
  { title, tags, extension, dir }: { title: string; tags: string[]; extension: string; dir: string },
): Promise<string> {
  const { created } = await engine.run(
    ({ vault, isTaken }) => {
      const { names } = conventionsOf(vault);
      const { slugTitle, slugTags } = slugger(names);
      const id = idAt(freeMoment(new Date(), isTaken));
      const name = formatName(id, { title: slugTitle(title), tags: slugTags(tags) }, extension, names.order);
      const path = inFolder(dir ? folderIn(vault, dir) : "", name);
      return { description: `attach ${path}`, creates: new Map([[path, file]]) };
    },
    { undoable: false },
  );
  return created[0] as string;
}
