// The agenda: tasks by the day on which they ask for attention.
import type { Session } from "../../core/api/session";
import { dayOf } from "../time/duration";
import { readHistory } from "../time/history";
import { openTracker } from "../time/open-tracker";
import { isPomodoro } from "../time/status";
import { allTasks } from "./board";
import { daysBetween, plusDays, spellDay, todayOr } from "./model/days";
import { isUnfinished, type Task } from "./model/task";
import { type Selection, selectTasks } from "./query";
import { type Row, rowsOf } from "./rows";

/** So many days after today have a section each. */
const COMING_DAYS = 7;

export interface Section {
  /** "overdue", "today", a day, "later", "undated" or "finished". */
  name: string;
  title: string;
  total: number;
  /** A day's pomodoros: the sum of its estimates, and for today those that are over. */
  planned?: number;
  finished?: number;
  tasks: (Row & { when?: string })[];
}

/** Only a due date can be missed. A task that was scheduled for a past day is today's. */
function sectionOf(task: Task, today: string, horizon: string): string {
  const { due, scheduled, start } = task;
  if (!isUnfinished(task)) return "finished";
  if (due && due < today) return "overdue";
  const planned = scheduled && !(due && due < scheduled) ? scheduled : due;
  const day = planned ?? (start && start >= today ? start : undefined);
  return !day ? "undated" : day <= today ? "today" : day <= horizon ? day : "later";
}

/** What its section does not already say of its days. */
function whenOf({ due, scheduled, start, done }: Task, section: string, today: string): string | undefined {
  if (section === "finished") return done && spellDay(done, today);
  if (section === "overdue" && due) return `${daysBetween(due, today)}d late`;
  const own = section === "today" ? today : section;
  if (due && due !== own) return `due ${spellDay(due, today)}`;
  if (scheduled && scheduled !== own)
    return `${scheduled < today ? "since" : "on"} ${spellDay(scheduled, today)}`;
  return start && start > today && start !== own ? `from ${spellDay(start, today)}` : undefined;
}

async function pomodorosOn(session: Session, day: string): Promise<number> {
  const { periods } = await readHistory(await openTracker(session), new Date(`${day}T00:00`).getTime());
  return periods.filter(
    (one) => isPomodoro(one) && one.outcome === "finished" && dayOf(one.ended ?? 0) === day,
  ).length;
}

export interface AgendaRequest extends Omit<Selection, "today"> {
  today?: string;
  /** Of each section's rows, unless `limits` has one by its name. */
  limit?: number;
  limits?: Record<string, number>;
  labels: boolean;
}

export async function agendaOf(
  session: Session,
  { limit, limits = {}, labels, ...selection }: AgendaRequest,
) {
  const [view, today] = [await session.view(), todayOr(selection.today)];
  const all = await allTasks(view, await session.options());
  const found = await selectTasks(view.vault, all, { ...selection, today });
  const coming = Array.from({ length: COMING_DAYS }, (_, at) => plusDays(today, at + 1));
  const titles = [
    ["overdue", "Overdue"],
    ["today", `Today, ${spellDay(today, today)}`],
    ...coming.map((day, at) => [day, `${at === 0 ? "Tomorrow, " : ""}${spellDay(day, today)}`]),
    ["later", "Later"],
    ["undated", "Undated"],
    ["finished", "Finished"],
  ] as [string, string][];
  const groups = new Map(
    titles.map(([name, title]) => {
      const most = limits[name] ?? limit ?? Number.POSITIVE_INFINITY;
      return [name, { name, title, total: 0, planned: 0, most, shown: [] as Task[] }];
    }),
  );
  const horizon = coming.at(-1) ?? today;
  for (const task of found) {
    const group = groups.get(sectionOf(task, today, horizon));
    if (!group) continue;
    if (group.total++ < group.most) group.shown.push(task);
    group.planned += task.estimate ?? 0;
  }
  const filled = [...groups.values()].filter(({ name, total }) => total > 0 || name === "today");
  const rows = await rowsOf(
    session,
    view,
    filled.flatMap(({ shown }) => shown),
    labels,
  );
  // Or the day's plan would shrink with every task that is ticked.
  const ticked = selection.query.trim()
    ? 0
    : all.reduce(
        (sum, task) => (task.done === today && task.state === "done" ? sum + (task.estimate ?? 0) : sum),
        0,
      );
  const finished = await pomodorosOn(session, today);
  const sections = filled.map(({ name, title, total, planned, shown }): Section => {
    const tasks = rows
      .splice(0, shown.length)
      .map((row, at) => ({ ...row, when: whenOf(shown[at] as Task, name, today) }));
    if (name === "today") return { name, title, total, planned: planned + ticked, finished, tasks };
    return { name, title, total, planned: coming.includes(name) ? planned : undefined, tasks };
  });
  return { root: view.vault.root, today, total: found.length, sections };
}

/** For the calendar: the days on which an unfinished task is due. */
export async function dueDays({ from, to }: { from: string; to: string }, session: Session) {
  const counts = new Map<string, number>();
  for (const task of await allTasks(await session.view(), await session.options())) {
    const { due } = task;
    if (due && from <= due && due <= to && isUnfinished(task)) counts.set(due, (counts.get(due) ?? 0) + 1);
  }
  return [...counts].sort().map(([date, count]) => ({ date, kind: "due", text: `${count} due` }));
}
