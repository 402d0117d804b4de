// An editor can quit, and a command be interrupted, while hooks run or wait their turn. Such a process
// leaves them to a detached heir, so that each after-hook still runs once and none escapes its timeout.
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { TimeSettings } from "../settings";
import type { Transition } from "../transitions";
import { readStateFile, stateFile, writeStateFile } from "./files";
import { type HookFailure, hookPath, type RunningHook, runHook, signalHook } from "./hooks";
import { randomId } from "./log";
import { spawnWaiter } from "./start-waiter";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

interface Legacy {
  settings: TimeSettings;
  running?: RunningHook;
  waiting: Transition[];
}

const owed = new Set<Hooks>();

function handOverAll(): void {
  for (const hooks of owed) hooks.handOver();
}

/** A listener takes the place of a signal's own effect, unless it sends the signal again. */
function onSignal(signal: NodeJS.Signals): void {
  handOverAll();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/** The hooks of one turn at the lock. They are owed until `runAfterHooks` has returned. */
export class Hooks {
  /** The recorded transitions whose after-hooks have not started. */
  readonly waiting: Transition[] = [];
  private running?: RunningHook;

  constructor(private readonly settings: TimeSettings) {
    if (owed.add(this).size > 1) return;
    process.on("exit", handOverAll);
    for (const signal of SIGNALS) process.prependOnceListener(signal, onSignal);
  }

  async run(when: "before" | "after", transition: Transition): Promise<HookFailure | undefined> {
    const failure = await runHook(when, transition, this.settings.hookTimeout, (running) => {
      this.running = running;
    });
    this.running = undefined;
    return failure;
  }

  async runAfterHooks(failed: (failure: HookFailure) => void): Promise<void> {
    try {
      for (let next = this.waiting.shift(); next; next = this.waiting.shift()) {
        const failure = await this.run("after", next);
        if (failure) failed(failure);
      }
    } finally {
      if (owed.delete(this) && owed.size === 0) {
        process.off("exit", handOverAll);
        for (const signal of SIGNALS) process.off(signal, onSignal);
      }
    }
  }

  handOver(): void {
    const { settings, running } = this;
    const waiting = this.waiting.splice(0).filter((transition) => hookPath("after", transition));
    this.running = undefined;
    if (!running && waiting.length === 0) return;
    const file = `hooks-${randomId()}.json`;
    try {
      writeStateFile(file, { settings, running, waiting } satisfies Legacy);
      // Neovim signals the whole process group as it quits, and that kills a child which has not left the
      // group yet. One signal cannot catch two that start one after the other.
      spawnWaiter(file);
      spawnWaiter(file);
    } catch {
      // The process is on its way out, and has nobody left to tell.
    }
  }
}

/** Of several heirs, only one can remove the file. */
function claim(file: string): boolean {
  try {
    fs.unlinkSync(stateFile(file));
    return true;
  } catch {
    return false;
  }
}

/** The heir's work: it sees the running hook to its end, and then runs the rest. */
export async function inheritHooks(file: string, warn: (message: string) => void): Promise<void> {
  const legacy = readStateFile<Legacy>(file);
  if (!legacy || !claim(file)) return;
  const { settings, running, waiting } = legacy;
  while (running && signalHook(running.pid, 0)) {
    if (Date.now() >= running.giveUp) {
      signalHook(running.pid, "SIGKILL");
      break;
    }
    await sleep(50);
  }
  const hooks = new Hooks(settings);
  hooks.waiting.push(...waiting);
  await hooks.runAfterHooks(({ message }) => warn(message));
}
