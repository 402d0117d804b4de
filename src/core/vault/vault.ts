import { FactSheet } from "./facts";
import type { FileSet } from "./files";
import { Finder } from "./finder";
import { VaultIndex } from "./index";
import type { Graph } from "./index/graph";
import { Live } from "./index/live";
import type { Audience } from "./index/reporter";
import { VaultFiles, type VaultOptions } from "./vault-files";

/** Up to this many files, reading them all is about as quick as starting the index's thread. */
export const FEW_FILES = 500;

/** If the first listing takes longer than this, the index's thread starts to work beside it. */
const LONG_LISTING_MS = 70;

/** Who hears of the index. One who `stays` has the vault watched as soon as the index is needed. */
export interface User {
  audience: Audience;
  stays: boolean;
}

/** A vault's files, with what is kept to answer questions about them quickly. */
export class Vault extends VaultFiles {
  readonly facts: FactSheet = new FactSheet(this, () => {
    if (this.live.graph) return undefined;
    return this.isSmall && !this.live.isWarm ? this.facts.read(this.catalog.files.paths) : this.vouch();
  });
  readonly finder: Finder = new Finder(this);
  readonly index: VaultIndex = new VaultIndex(this, this.facts, {
    vouch: () => this.vouch(),
    onLoss: () => this.live.rescan("nothing"),
    audience: () => this.live.audience ?? this.user?.audience,
  });
  // It makes the list of the first picker. Whoever needs that next hears of any error.
  readonly live: Live = new Live(this, this.index, () => this.finder.all().catch(() => {}));

  constructor(
    options: VaultOptions,
    private readonly user?: User,
  ) {
    super(options);
  }

  get isSmall(): boolean {
    return this.catalog.files.size <= FEW_FILES;
  }

  /** As `files`, for reading, where the watcher's word is good enough. A change must use `files`. */
  async current(): Promise<FileSet> {
    if (await this.live.keepsCatalog()) return this.catalog.files;
    if (!this.user?.stays || this.catalog.isListed) return this.files();
    const listing = this.files();
    const early = setTimeout(() => this.live.lookAhead(listing), LONG_LISTING_MS);
    return listing.finally(() => clearTimeout(early));
  }

  /** Brings the index and the facts up to date, but for the words. Call `current` first. */
  async vouch(): Promise<void> {
    const { live, index, user } = this;
    if (user?.stays) live.start(user.audience);
    if (live.isWarm) await index.updated();
    if (!live.graph) await live.settled();
    if (!live.isWarm) await index.pass();
  }

  /** For a question about all notes. Undefined if reading them is quicker than waiting, or the only way. */
  async indexed(): Promise<Graph | undefined> {
    if (this.live.graph || this.isSmall) return this.live.graph;
    await this.vouch();
    return this.index.graph;
  }
}

/** The vault as the user sees it. */
export interface VaultView {
  vault: Vault;
  /** The text of notes with unsaved changes, by path. It counts instead of their files'. */
  unsaved: Map<string, string>;
  /** The notes that are only a buffer so far, where the caller has looked for them. */
  neverSaved?: Set<string>;
}
