// All that one holding of the lock does: record what is due, then perhaps an action, and publish the result.
import { join } from "node:path";
import { UserError } from "../../../core/errors";
import { derive, replay, withoutHistory } from "../model/derive";
import type { Draft } from "../model/events";
import { followUp, overdue, stranded } from "../rules/due";
import { end, type Plan, resume, type Situation } from "../rules/plan";
import type { TimeSettings } from "../settings";
import { endingNotice, transitionsOf } from "../transitions";
import { logStamps, optionsStamp, stampOf } from "./files";
import { appendToLog, ownLogName, randomId, readLog } from "./log";
import { Hooks } from "./owed-hooks";
import { post } from "./publish";
import { matchesLog, readSnapshot, SNAPSHOT_SHAPE, type Snapshot } from "./snapshot";

/** From the cache if that still matches the log, else from the whole log. */
export async function loadSnapshot(
  settings: TimeSettings,
  now: number,
  options = optionsStamp(),
): Promise<Snapshot> {
  const cached = readSnapshot();
  if (cached?.settings.dir === settings.dir && matchesLog(cached)) return { ...cached, settings, options };
  const logs = logStamps(settings.dir);
  const { events } = await readLog(settings.dir);
  const state = withoutHistory(await replay(events), now);
  return {
    shape: SNAPSHOT_SHAPE,
    settings,
    options,
    logs,
    state,
    seq: events.at(-1)?.seq ?? 0,
    notices: cached?.notices ?? [],
  };
}

export class Transaction {
  /** What is left to do once the lock is released. */
  readonly hooks: Hooks;
  readonly announcements: string[] = [];
  readonly warnings: string[] = [];
  readonly began: number;

  constructor(
    readonly snapshot: Snapshot,
    private readonly clock: () => number,
  ) {
    this.began = clock();
    this.hooks = new Hooks(snapshot.settings);
  }

  /** Ends all that is past its deadline. No hook can stop that, so a failing one is only named. */
  async settle(): Promise<void> {
    const now = this.began;
    await this.record(stranded(this.snapshot.state, now).map((subject) => resume(subject, now)));
    for (const subject of overdue(this.snapshot.state, now)) {
      const ending = [end(subject, subject.deadline ?? now)];
      this.warn(await this.objection(ending));
      await this.record(ending);
      const next = followUp(subject)(this.situation());
      const objection = await this.objection(next);
      this.warn(objection);
      if (!objection) await this.record(next);
      const message = endingNotice(subject, this.situation());
      this.announcements.push(message);
      post(this.snapshot, { message, level: "info" }, this.clock());
    }
  }

  async perform(plan: Plan): Promise<void> {
    const newId = randomId();
    const objection = await this.objection(plan(this.situation(newId)));
    if (objection) throw new UserError(objection);
    // Planned again, so that the time that hooks took is not taken from what starts.
    await this.record(plan(this.situation(newId)));
  }

  private situation(newId = ""): Situation {
    return { state: this.snapshot.state, settings: this.snapshot.settings, now: this.clock(), newId };
  }

  private warn(message?: string): void {
    if (message) this.warnings.push(message);
  }

  /** Runs the before-hooks, up to the first that fails. */
  private async objection(events: Draft[]): Promise<string | undefined> {
    for (const transition of transitionsOf(events, this.snapshot.state, this.clock())) {
      const failure = await this.hooks.run("before", transition);
      if (failure) return failure;
    }
    return undefined;
  }

  private async record(events: Draft[]): Promise<void> {
    if (events.length === 0) return;
    const { snapshot } = this;
    const now = this.clock();
    const seq = Math.max(now, snapshot.seq + 1);
    const name = ownLogName();
    const path = join(snapshot.settings.dir, name);
    // If a sync tool has changed the file meanwhile, the old stamp makes the next reader read it all.
    const untouched = (snapshot.logs[name] ?? "missing") === stampOf(path);
    await appendToLog(snapshot.settings.dir, events, seq);
    if (untouched) snapshot.logs[name] = stampOf(path);
    for (const transition of transitionsOf(events, snapshot.state, now)) {
      this.hooks.waiting.push(transition);
      post(snapshot, { event: transition.name, data: transition.data }, now);
    }
    snapshot.seq = seq + events.length - 1;
    snapshot.state = withoutHistory(derive(events, snapshot.state), now);
  }
}
