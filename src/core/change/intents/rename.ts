// New titles, tags, signatures and folders, for one file or many.

import { statSync } from "node:fs";
import { mapLimited } from "../../disk/parallel";
import { UserError } from "../../errors";
import { readFrontMatter } from "../../text/front-matter";
import { idDispenser, parseDate } from "../../text/identifier";
import { knownTitles, type MetadataChange, metadataEdits, titleFromName, titleOf } from "../../text/metadata";
import { changeName, formatName, type NameChange, stemOf } from "../../text/name";
import { slugger } from "../../text/slug";
import { syntaxOf } from "../../text/syntax";
import { oneLine } from "../../text/words";
import { isHiddenName } from "../../vault/catalog";
import { conventionsOf } from "../../vault/conventions";
import { baseName, folderOf, inFolder, nameOf } from "../../vault/files";
import type { Vault, VaultView } from "../../vault/vault";
import { TooLarge } from "../../vault/vault-files";
import type { Intent, Situation } from "../intent";
import type { Wording } from "../record";

/** What is left out stays. */
export interface Renaming {
  path: string;
  title?: string;
  tags?: string[];
  signature?: string;
  /** Relative to the vault. */
  folder?: string;
  /** The title that the user was shown and has edited, even if the name does not agree with it. */
  shownTitle?: string;
  /** Gives a file without an identifier a whole name in the scheme. */
  adopt?: boolean;
  /** The values come from the note's own text, where only a heading that was the old title follows. */
  fromText?: boolean;
}

/** A folder that the user named, relative to the vault. It need not exist. */
export function folderIn(vault: Vault, given: string): string {
  const folder = vault.relative(given);
  if (folder === undefined) throw new UserError(`the folder ${given} is outside the vault`);
  if (vault.hides(folder))
    throw new UserError(`the folder ${given} is hidden, so it is no part of the vault`);
  return folder;
}

/** As the user sees it: the buffer's if that has unsaved text. Empty for a file that Twill does not read. */
export async function currentText({ vault, unsaved }: VaultView, path: string): Promise<string> {
  if (!syntaxOf(path)) return "";
  const read = () =>
    vault.read(path).then(
      ({ text }) => text,
      (error) => (error.cause instanceof TooLarge ? "" : Promise.reject(error)),
    );
  return unsaved.get(path) ?? (await read());
}

export function frontMatterOf(path: string, text: string) {
  const syntax = syntaxOf(path);
  try {
    return syntax && readFrontMatter(text, syntax);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${path}: ${error.message}`) : error;
  }
}

function adoptedName(
  vault: Vault,
  path: string,
  text: string,
  parts: NameChange,
  takeId: (date: Date) => string,
): string {
  const { names } = conventionsOf(vault);
  const { slugTitle, slugTags, slugSignature } = slugger(names);
  const [name, front] = [nameOf(path), frontMatterOf(path, text)];
  const stated = ["identifier", "date", "created"]
    .map((key) => parseDate(front?.text(key) ?? ""))
    .find(Boolean);
  const date = stated ?? statSync(vault.absolute(path)).mtime;
  // Other programs know these files by both extensions.
  const inner = /\.(?:tar|excalidraw|drawio)$/i.exec(stemOf(path))?.[0] ?? "";
  const fileName = baseName(path).replace(inner + name.extension, name.extension);
  // The old name is what links and people know the note by, so it beats a heading.
  const title = parts.title ?? slugTitle(front?.text("title") || titleFromName(fileName));
  const tags = parts.tags ?? slugTags([...name.tags, ...(front?.list("tags") ?? [])]);
  const signature = parts.signature ?? slugSignature(front?.text("signature") ?? "");
  return formatName(takeId(date), { title, tags, signature }, inner + name.extension, names.order);
}

/** A link's text follows where it was the title, alone or after the signature. */
function wordingsFor(was: string[], title: string, oldSignature: string, signature: string): Wording[] {
  const signed = (gap: string) =>
    oldSignature
      ? was.map(
          (old): Wording => [
            oldSignature + gap + old,
            signature ? signature + gap + (title || old) : title || old,
          ],
        )
      : [];
  const pairs = [...was.map((old): Wording => [old, title || old]), ...signed("  "), ...signed(" ")];
  return pairs.filter(([old, now]) => old !== now);
}

export async function renameIntent(
  situation: Situation,
  description: string,
  renamings: Renaming[],
): Promise<Intent> {
  const intent = { description, moves: new Map(), edits: new Map(), wordings: new Map() } satisfies Intent;
  const takeId = idDispenser(situation.isTaken);
  const { names } = conventionsOf(situation.vault);
  const { slugTitle, slugTags, slugSignature } = slugger(names);
  const needsText = ({ title, signature, adopt }: Renaming) =>
    adopt || title !== undefined || signature !== undefined;
  const texts = await mapLimited(renamings, async (one) =>
    needsText(one) ? currentText(situation, one.path) : "",
  );
  for (const [index, renaming] of renamings.entries()) {
    const { path, folder = folderOf(path) } = renaming;
    const [fileName, name, text, syntax] = [baseName(path), nameOf(path), texts[index] ?? "", syntaxOf(path)];
    const title = renaming.title === undefined ? undefined : oneLine(renaming.title).trim();
    const parts: NameChange = {
      title: title === undefined ? undefined : slugTitle(title),
      tags: renaming.tags && slugTags(renaming.tags, name.tags),
      signature: renaming.signature === undefined ? undefined : slugSignature(renaming.signature),
    };
    const adopts = renaming.adopt && name.id === null;
    const to = inFolder(
      folder,
      adopts
        ? adoptedName(situation.vault, path, text, parts, takeId)
        : changeName(fileName, parts, names.order),
    );
    if (isHiddenName(baseName(to))) throw new UserError(`${path} would be left without a name`);
    if (to !== path) intent.moves.set(path, to);

    const known = knownTitles(fileName, text, renaming.shownTitle);
    const was = renaming.fromText
      ? [...known.filter((old) => old !== title), titleFromName(fileName)]
      : known;
    const wordings = wordingsFor(
      was,
      title ?? "",
      name.signature ?? "",
      parts.signature ?? name.signature ?? "",
    );
    if (wordings.length > 0) intent.wordings.set(path, wordings);
    const change: MetadataChange = {
      title: title === undefined ? undefined : { was, now: title },
      tags: renaming.fromText ? undefined : parts.tags && { was: name.tags, now: parts.tags },
      signature: renaming.fromText ? undefined : parts.signature,
    };
    if (syntax && Object.values(change).some((part) => part !== undefined)) {
      intent.edits.set(path, (source: { text: string }) => {
        // The file on disk may have an older title than its buffer.
        const own = change.title && { ...change.title, was: [...was, ...knownTitles(fileName, source.text)] };
        // A title that is only in the buffer's front matter is the user's to save.
        if (renaming.fromText && titleOf(fileName, source.text) !== title) return [];
        return metadataEdits(source.text, syntax, { ...change, title: own });
      });
    }
  }
  return { ...intent, keepWikiText: renamings.some(({ adopt, path }) => adopt && nameOf(path).id === null) };
}
