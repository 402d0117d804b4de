// A note, read once for each version of its text, so that scrolling costs no reading.
import { Document } from "../../core/api/language/document";
import type { Editor } from "../../core/change/editor";
import { type Facts, factsOf } from "../../core/text/facts";
import { tagFormsOf } from "../../core/vault/conventions";
import type { Vault } from "../../core/vault/vault";

export interface Page {
  document: Document;
  facts: Facts;
}

/** More than a screen has windows. */
const KEPT = 8;

const kept = new WeakMap<Editor, Map<string, Page>>();

/** The buffer's text if the file is open, else the file's. */
export async function shownText(vault: Vault, editor: Editor, file: string): Promise<string> {
  const absolute = vault.absolute(file);
  return (await editor.read([absolute])).get(absolute)?.text ?? (await vault.read(file)).text;
}

export async function pageOf(
  vault: Vault,
  editor: Editor,
  file: string,
  { text, version }: { text?: string; version?: string },
): Promise<Page> {
  const pages = kept.get(editor) ?? new Map<string, Page>();
  kept.set(editor, pages);
  const key = `${version}\0${vault.absolute(file)}`;
  const known = pages.get(key);
  if (known) return known;
  const document = new Document(file, text ?? (await shownText(vault, editor, file)));
  const page = { document, facts: factsOf(file, document.text, document.scan, tagFormsOf(vault)) };
  if (version !== undefined) pages.set(key, page);
  for (const old of [...pages.keys()].slice(0, -KEPT)) pages.delete(old);
  return page;
}
