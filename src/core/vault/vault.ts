import type { FileSet } from "./files";
import { Finder } from "./finder";
import { Live } from "./graph/live";
import { VaultFiles } from "./vault-files";
/** A vault's files, with what is kept in memory to answer questions about them quickly. */
export class Vault extends VaultFiles {
  readonly finder: Finder = new Finder(this, () => this.current());
  // The first picker then opens at once too. Whoever needs the list next hears of any error.
  readonly live: Live = new Live(this, () => this.finder.all().catch(() => {}));

  /** As `files`, for reading, where the watcher's word is good enough. A change must use `files`. */
  async current(): Promise<FileSet> {
    return (await this.live.keepsCatalog()) ? this.catalog.files : this.files();
  }
}

/** The vault as the user sees it. */
export interface VaultView {
  vault: Vault;
  /** The text of notes with unsaved changes, by path. It counts instead of their files'. */
  unsaved: Map<string, string>;
}
