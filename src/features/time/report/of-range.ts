import type { Session } from "../../../core/api/session";
import { historyIn } from "../history";
import { notesOf, openTracker, weekStartOf } from "../open-tracker";
import { noteLookup } from "../subject";
import { accountsIn } from "../tasks/spent";
import { type Grouping, summarise, type TaskLookup } from "./summary";

async function taskLookup(session: Session): Promise<TaskLookup> {
  const { vault } = await session.engine();
  const labels = (await accountsIn(session)).flatMap(({ task, text, estimate, spent, periods }) => {
    const place = task && { path: vault.absolute(task.path), line: task.line, state: task.state };
    const label = { name: text, ...place, estimate, spent };
    return periods.map(({ id }) => [id, label] as const);
  });
  return new Map(labels);
}

/** The numbers of a range in words, with its notes and tasks as they are today. */
export async function summaryOf(session: Session, text: string, by: Grouping) {
  const history = await historyIn(await openTracker(session), text, weekStartOf(await session.options()));
  const { periods, range, now, unreadable, damage } = history;
  const notes = await noteLookup(notesOf(session), periods, by);
  const tasks = by === "task" && periods.some(({ task }) => task) ? await taskLookup(session) : undefined;
  return { summary: await summarise(periods, range, by, now, notes, tasks), unreadable, damage };
}
