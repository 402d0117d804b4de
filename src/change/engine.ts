// The one way to change a vault: lock, recover, plan, apply, and let the editor follow.
import { randomBytes } from "node:crypto";
import { attempt, causeOf, describeError, UserError } from "../note/errors";
import { idOf } from "../note/name";
import { count } from "../note/words";
import { liveOwner, withLock } from "../store/lock";
import { baseName } from "../vault/files";
import type { Vault } from "../vault/vault";
import { apply, finish } from "./apply";
import { fileUpdates, followPlan, openBuffers, unsavedTexts } from "./buffers";
import type { Editor } from "./editor";
import type { IntentMaker } from "./intent";
import { Journal } from "./journal";
import { digestOf, type Outcome, outcomeOf, type Preview, previewOf } from "./outcome";
import { Plan } from "./plan";
import { type Progress, progressReporter } from "./progress";
import { type ChangeRecord, RECORD_VERSION } from "./record";
import { rollBack } from "./roll-back";

export interface RunOptions {
  dry_run?: boolean;
  /** The digest of the preview that the user accepted. */
  expect?: string;
  /** False for a change that only adds a file, which undo should step over. */
  undoable?: boolean;
}

function toRecord(plan: Plan, number: number, links: number): ChangeRecord {
  const { description, moves, wordings = [], reverses } = plan.intent;
  const moved = (path: string) => moves?.get(path) ?? path;
  return {
    version: RECORD_VERSION,
    number,
    token: randomBytes(6).toString("hex"),
    description: reverses?.description ?? description,
    time: reverses?.time ?? new Date().toISOString(),
    undone: reverses ? !reverses.undone : false,
    reversal: reverses !== undefined,
    links,
    ...plan.steps,
    vacated: reverses?.folders ?? [],
    wordings: [...wordings].map(([path, pairs]) => [moved(path), pairs]),
    scanned: [...plan.scanned].map(([path, { hash }]) => [moved(path), hash]),
  };
}

const exceptFor = (kept: string[]): string =>
  kept.length > 0 ? `, except that what was written since to ${kept.join(", ")} is kept` : "";

export class Engine {
  readonly journal: Journal;

  constructor(
    readonly vault: Vault,
    private readonly editor: Editor,
  ) {
    this.journal = new Journal(vault.root);
  }

  /** Settles a change whose process died. Without one, this costs two looks at the disk. */
  async recover(): Promise<void> {
    if (this.journal.hasUnfinished && !liveOwner(this.journal.lock)) await this.locked(async () => {});
  }

  /** With `dry_run` the result is a Preview. */
  run(
    makeIntent: IntentMaker,
    { dry_run, expect, undoable = true }: RunOptions = {},
  ): Promise<Outcome | Preview> {
    const { vault, editor, journal } = this;
    const progress = progressReporter(editor);
    const work = this.locked(async () => {
      const [files, buffers] = await Promise.all([vault.files(undoable), openBuffers(vault, editor)]);
      const inBuffers = new Set([...buffers.keys()].map((path) => idOf(baseName(path))));
      const isTaken = (id: string) => inBuffers.has(id) || files.withId(id).length > 0;
      const situation = {
        vault,
        files,
        journal,
        isTaken,
        unsaved: await unsavedTexts(vault, editor, buffers),
      };
      const plan = await Plan.make(situation, await makeIntent(situation), buffers, progress);
      if (dry_run) return previewOf(vault, plan);
      if (expect !== undefined && expect !== digestOf(plan))
        throw new UserError("the vault changed since the preview, so nothing was done; try again");
      const watched = [...fileUpdates(vault, plan.steps).keys()].flatMap(
        (path) => buffers.get(path)?.path ?? [],
      );
      if (watched.length > 0) await editor.willChange(watched);
      return this.carryOut(plan, undoable, progress);
    });
    return work.finally(() => progress("done", 0, 0));
  }

  private locked<T>(work: () => Promise<T>): Promise<T> {
    return attempt(`change the vault (its records are in ${this.journal.folder})`, () =>
      withLock(this.journal.lock, async () => {
        await this.settleUnfinished();
        return work();
      }),
    );
  }

  private async carryOut(plan: Plan, undoable: boolean, progress: Progress): Promise<Outcome> {
    const { vault, editor, journal } = this;
    const outcome = outcomeOf(vault, plan);
    const writes = Object.values(plan.steps).some((steps) => steps.length > 0);
    if (writes || plan.intent.reverses) {
      const number = plan.intent.reverses?.number ?? (undoable ? await journal.nextNumber() : 0);
      const record = toRecord(plan, number, outcome.links);
      await apply(vault, journal, record, plan, progress).catch((error) => this.fail(record, error));
      await finish(vault, journal, record).catch((error) => {
        editor.notify(
          `the change is made; tidying up waits for the next use (${describeError(error)})`,
          "warn",
        );
      });
    }
    await followPlan(vault, editor, plan);
    const [skipped] = plan.skipped;
    if (skipped) {
      const more = plan.skipped.length > 1 ? `, and ${count(plan.skipped.length - 1, "other file")}` : "";
      editor.notify(`skipped the links in ${skipped.path} (${skipped.reason})${more}`, "warn");
    }
    if (writes || plan.unsaved.size > 0) editor.emit("Changed", outcome);
    return outcome;
  }

  private async fail(record: ChangeRecord, error: unknown): Promise<never> {
    const state = await rollBack(this.vault, this.journal, record).then(
      (kept) => `nothing was changed${exceptFor(kept)}`,
      (second) => `the next use takes the change back (${describeError(second)})`,
    );
    throw new UserError(`${causeOf(error)}; ${state}`, { cause: error });
  }

  private async settleUnfinished(): Promise<void> {
    const { vault, editor, journal } = this;
    if (!journal.hasUnfinished) return;
    const [pending, done] = [await journal.unfinished("pending"), await journal.unfinished("done")];
    const record = pending ?? done;
    if (!record) return;
    const what = `an interrupted ${record.reversal ? `${record.undone ? "undo" : "redo"} of ` : "change, "}${record.description}`;
    // An empty mount point looks like a change that never began; its record must outlast that.
    if (
      record.number > 0 &&
      (await vault.files(true)).paths.size === 0 &&
      record.edits.length + record.moves.length > 0
    ) {
      throw new UserError(
        `the vault ${vault.root} is empty or not mounted, and has ${what}; to forget that, remove ${journal.folder}`,
      );
    }
    if (pending) {
      const kept = await attempt(`take back ${what}`, () => rollBack(vault, journal, record));
      return editor.notify(`${what}, was taken back: the vault is as before it${exceptFor(kept)}`, "warn");
    }
    await attempt(`finish ${what}`, () => finish(vault, journal, record));
    editor.notify(`${what}, was finished: the vault is as after it`, "warn");
    const changed = fileUpdates(vault, record);
    const open = [...(await openBuffers(vault, editor))].filter(([path]) => changed.has(path));
    // What these buffers were spared is not known, so the editor's own check on the file stays on.
    await editor.follow(
      open.map(([path, buffer]) => ({
        ...changed.get(path),
        path: buffer.path,
        written: false,
        reload: !buffer.modified,
      })),
    );
  }
}
