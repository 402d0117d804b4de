// Tasks as methods return them.
import type { Session } from "../../core/api/session";
import { oneLine } from "../../core/text/words";
import { Captions } from "../../core/vault/captions";
import type { VaultView } from "../../core/vault/vault";
import { spentOn } from "../time/tasks/spent";
import { allTasks } from "./board";
import { loadRules, notARule } from "./model/recurrence";
import type { Task } from "./model/task";

export type Row = Awaited<ReturnType<typeof rowsOf>>[number];

/** With `labels`, a row also has its `words` as they read, without the syntax of links, and its note's `title`. */
export async function rowsOf(session: Session, view: VaultView, tasks: Task[], labels = false) {
  const [{ vault }, options] = [view, await session.options()];
  const spent = await spentOn(session, () => allTasks(view, options));
  const captions = new Captions(vault);
  const hasRule = ({ kind, recurrence }: Task) => kind === "checkbox" && recurrence !== undefined;
  const readRule = tasks.some(hasRule) ? await loadRules() : undefined;
  return tasks.map((task) => {
    const { source, flaws, path, recurrence = "", ...fields } = task;
    const badRule = hasRule(task) && !readRule?.(recurrence) ? notARule(recurrence) : undefined;
    return {
      path: vault.absolute(path),
      ...fields,
      recurrence: task.recurrence,
      spent: spent(task),
      written: source?.text,
      problem: flaws?.[0]?.message ?? badRule,
      words: labels ? oneLine(captions.prose(path, task.text)) : undefined,
      title: labels ? captions.title(path) : undefined,
    };
  });
}
