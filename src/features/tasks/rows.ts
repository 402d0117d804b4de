// Tasks as methods return them.
import { oneLine } from "../../core/text/words";
import { Captions } from "../../core/vault/captions";
import type { Vault } from "../../core/vault/vault";
import { flawsOf } from "./flaws";
import type { Task } from "./model/task";

export type Row = Awaited<ReturnType<typeof rowsOf>>[number];

/** What a row says of its task beyond the task's own line. */
export interface Surroundings {
  vault: Vault;
  spent(task: Task): number;
  isBlocked(task: Task): boolean;
  /** A row also has its `words` as they read, without the syntax of links, and its note's `title`. */
  labels: boolean;
}

export function rowsOf(tasks: Task[], { vault, spent, isBlocked, labels }: Surroundings) {
  const captions = new Captions(vault);
  const rowOf = async (task: Task) => {
    const { source, flaws, path, ...fields } = task;
    return {
      path: vault.absolute(path),
      ...fields,
      spent: spent(task),
      blocked: isBlocked(task) || undefined,
      written: source?.text,
      problem: (await flawsOf(task))[0]?.message,
      words: labels ? oneLine(captions.prose(path, task.text)) : undefined,
      title: labels ? captions.title(path) : undefined,
    };
  };
  return Promise.all(tasks.map(rowOf));
}
