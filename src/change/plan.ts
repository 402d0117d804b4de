// From an intent to a plan: every step and every changed line, worked out before anything is written.
import { applyEdits, inOrder, textOf } from "../note/edit";
import { canEncode, encode } from "../note/encoding";
import { causeOf, errorCode, UserError } from "../note/errors";
import { syntaxOf } from "../note/syntax";
import { mapLimited } from "../store/parallel";
import { notesMentioning } from "../vault/mentions";
import { type NoteText, realPath, TooLarge, type Vault } from "../vault/vault";
import type { OpenBuffer } from "./editor";
import { type Hunk, type MarkedEdit, toHunks } from "./hunks";
import type { Intent, Situation, Source } from "./intent";
import { Mender } from "./mend";
import type { Progress } from "./progress";
import { type FileEdit, hashOf, type Steps } from "./record";
import { fileSteps } from "./steps";

export interface Skipped {
  path: string;
  reason: string;
}

/** A note that was scanned. */
export interface Scanned {
  before: NoteText;
  edits: MarkedEdit[];
  after: Buffer;
  hash: string;
}

export class Plan {
  steps: Steps = { folders: [], edits: [], creates: [], moves: [], deletes: [] };
  readonly scanned = new Map<string, Scanned>();
  /** What changes in buffers with unsaved text. */
  readonly unsaved = new Map<string, Hunk[]>();
  readonly skipped: Skipped[] = [];
  private readonly linkCounts = new Map<string, number>();
  private readonly linkedFiles = new Set<string>();
  private readonly mender: Mender;
  /** The files whose incoming links may change. */
  private readonly subjects: string[];

  private constructor(
    private readonly vault: Vault,
    readonly intent: Intent,
  ) {
    const { moves = [], wordings = [], redirects = [] } = intent;
    this.mender = new Mender(vault, intent);
    this.subjects = [...[...moves].flat(), ...[...wordings, ...redirects].map(([path]) => path)];
  }

  static async make(
    { vault, unsaved }: Situation,
    intent: Intent,
    buffers: Map<string, OpenBuffer>,
    progress: Progress,
  ): Promise<Plan> {
    const plan = new Plan(vault, intent);
    const steps = await fileSteps(vault, intent, buffers);
    const named = [...(intent.moves?.keys() ?? []), ...(intent.edits?.keys() ?? [])].filter(syntaxOf);
    const deleted = new Set(intent.deletes);
    const notes = [...new Set([...named, ...(await notesMentioning(vault, plan.subjects))])].sort();
    const edits = await mapLimited(notes, async (path, index) => {
      progress("reading", index, notes.length);
      return deleted.has(path) ? undefined : plan.planFile(path);
    });
    plan.steps = { ...steps, edits: edits.filter((edit) => edit !== undefined) };
    for (const [path, text] of unsaved) {
      const hunks = toHunks(text, plan.editsFor(path, { text }));
      if (hunks.length > 0) plan.unsaved.set(path, hunks);
    }
    if (plan.mendsLinks) {
      for (const [path, reason] of vault.catalog.unreadable) plan.skipped.push({ path, reason });
    }
    plan.skipped.sort((a, b) => (a.path < b.path ? -1 : 1));
    return plan;
  }

  get mendsLinks(): boolean {
    return this.subjects.length > 0;
  }

  get links(): number {
    return [...this.linkCounts.values()].reduce((sum, links) => sum + links, 0);
  }

  /** The intent's own edits to a text, and those that mend its links. Where they meet, the intent's win. */
  editsFor(path: string, source: Source): MarkedEdit[] {
    const { text, hash } = source;
    const encoding = this.scanned.get(path)?.before.encoding ?? "utf-8";
    try {
      const own = inOrder(this.intent.edits?.get(path)?.(source) ?? []).filter(
        (edit) => textOf(text, edit) !== edit.text,
      );
      if (!own.every((edit) => canEncode(edit.text, encoding))) {
        throw new UserError(`its encoding, ${encoding}, cannot hold the new text; save it as UTF-8 first`);
      }
      const settled = !this.mendsLinks || (hash !== undefined && this.intent.settled?.get(path) === hash);
      const links = (settled ? [] : this.mender.mend(text, path, encoding)).filter((edits) =>
        edits.every(({ start, end }) => !own.some((edit) => edit.start < end && start < edit.end)),
      );
      this.linkCounts.set(path, Math.max(links.length, this.linkCounts.get(path) ?? 0));
      return [...own, ...links.flat().map((edit) => ({ ...edit, link: true }))];
    } catch (error) {
      throw error instanceof UserError
        ? new UserError(`${path}${hash ? "" : " (unsaved)"}: ${error.message}`)
        : error;
    }
  }

  private async read(path: string): Promise<NoteText | undefined> {
    try {
      return await this.vault.readRaw(path);
    } catch (error) {
      if (this.intent.edits?.has(path) && !(error instanceof TooLarge))
        throw new UserError(`cannot read ${path}: ${causeOf(error)}`);
      // U+FFFD stands for a byte of a name that is not UTF-8; any other missing note was just deleted.
      if (path.includes("\ufffd")) this.skipped.push({ path, reason: "its name is not UTF-8" });
      else if (errorCode(error) !== "ENOENT") this.skipped.push({ path, reason: causeOf(error) });
      return undefined;
    }
  }

  private async planFile(path: string): Promise<FileEdit | undefined> {
    const { vault, intent } = this;
    const real = vault.catalog.symlinks.has(path) ? realPath(vault.absolute(path)) : undefined;
    const inside = real && vault.relative(real);
    // A file with several names is edited under one of them.
    if (real && (vault.catalog.files.has(inside ?? "") || this.linkedFiles.has(real))) return undefined;
    if (real) this.linkedFiles.add(real);
    const before = await this.read(path);
    if (!before) return undefined;
    const { text, encoding, bytes } = before;
    const scanned: Scanned = { before, edits: [], after: bytes, hash: hashOf(bytes) };
    this.scanned.set(path, scanned);
    const { hash } = scanned;
    const edits = this.editsFor(path, { text, hash });
    if (edits.length === 0) return undefined;
    if (real && inside === undefined && !intent.edits?.has(path) && !intent.moves?.has(path)) {
      this.linkCounts.delete(path);
      this.skipped.push({ path, reason: "it is a symbolic link that leads out of the vault" });
      return undefined;
    }
    const after = encode({ text: applyEdits(text, edits), encoding });
    Object.assign(scanned, { edits, after, hash: hashOf(after) });
    return { path, real, encoding, before: hash, after: scanned.hash, hunks: toHunks(text, edits) };
  }
}
