// A silo is a vault of its own: a folder with a .twill.yaml, or one that the `silos` option names.

import { existsSync } from "node:fs";
import { dirname, isAbsolute, sep } from "node:path";
import type { Editor } from "../change/editor";
import { expandPath } from "../disk/folders";
import { isEmacsSilo, SILO_ADVICE } from "../vault/emacs-silos";
import type { Vault } from "../vault/vault";
import { realPath } from "../vault/vault-files";
import { vaultOptionsFile } from "./options/load";
import { asTable } from "./params";
import type { Tables } from "./session";
import { Session } from "./session";

/** An editor's sessions: one for `notes_dir`, and one for each silo that it has used. */
export class Sessions {
  readonly main: Session;
  private readonly silos = new Map<string, Session>();
  private readonly seenFolders = new Set<string>();

  constructor(tables: Tables, editor: Editor) {
    this.main = new Session(tables, editor);
    this.main.stays = true;
  }

  /** The file that a call is about decides, and else the editor's current one. */
  async serving(params: unknown, current: string): Promise<Session> {
    const { path, paths } = asTable(params) ?? {};
    const subject = path ?? (Array.isArray(paths) ? paths[0] : undefined);
    const files = [subject, current].filter((file) => typeof file === "string" && isAbsolute(file));
    // Options that do not load are for the method to report; the health check must still run.
    const settings = files.length > 0 && (await this.main.settings().catch(() => undefined));
    if (!settings) return this.main;
    const own = settings.folders.map(realPath);
    const named = Object.values(settings.options.silos).map((folder) => realPath(expandPath(folder)));
    const nearest = (folder: string): string | undefined => {
      if (own.includes(folder) || named.includes(folder) || existsSync(vaultOptionsFile(folder)))
        return folder;
      this.noticeEmacsSilo(folder, own);
      return dirname(folder) === folder ? undefined : nearest(dirname(folder));
    };
    // A note that is a symbolic link belongs where it stands, not where it leads.
    const found = files.map((file) => nearest(realPath(dirname(file)))).find(Boolean);
    return found === undefined || own.includes(found) ? this.main : this.sessionOf(found);
  }

  /** Once, when a file of it is first used. */
  private noticeEmacsSilo(folder: string, own: string[]): void {
    if (this.seenFolders.has(folder)) return;
    this.seenFolders.add(folder);
    if (!own.some((top) => folder.startsWith(top + sep)) || !isEmacsSilo(folder)) return;
    const tell = (vault: Vault) => {
      const path = vault.pathOf(folder);
      if (vault.catalog.folders.includes(path)) this.main.editor.notify(`${path} ${SILO_ADVICE}`, "warn");
    };
    // The call itself reports a vault that cannot be read.
    this.main.vault().then(tell, () => {});
  }

  private sessionOf(silo: string): Session {
    const { tables, editor, setup } = this.main;
    const session = this.silos.get(silo) ?? new Session(tables, editor, setup, silo);
    this.silos.set(silo, session);
    session.setup = setup;
    session.stays = true;
    return session;
  }
}
