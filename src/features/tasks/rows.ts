// Tasks as methods return them.
import { oneLine } from "../../core/text/words";
import { Captions } from "../../core/vault/captions";
import type { Vault } from "../../core/vault/vault";
import { flawsOf } from "./flaws";
import type { Task } from "./model/task";

/** Only doubled marks, since a single `*` or `=` is as often itself. */
const EMPHASIS = /(\*\*|==|~~)(?=\S)(.{0,200}?\S)\1/g;

export type Row = Awaited<ReturnType<typeof rowsOf>>[number];

/** What a row says of its task beyond the task's own line. */
export interface Surroundings {
  vault: Vault;
  spent(task: Task): { spent: number; running?: true };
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
      ...spent(task),
      blocked: isBlocked(task) || undefined,
      written: source?.text,
      problem: (await flawsOf(task))[0]?.message,
      words: labels ? oneLine(captions.prose(path, task.text)).replace(EMPHASIS, "$2") : undefined,
      title: labels ? captions.title(path) : undefined,
    };
  };
  return Promise.all(tasks.map(rowOf));
}
