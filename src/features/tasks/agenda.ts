// The agenda: tasks by the day on which they ask for attention.
import { daysBetween, plusDays, spellDay } from "./model/days";
import { isUnfinished, type Task } from "./model/task";

/** So many days after today have a section each. */
const COMING_DAYS = 7;

export interface Section {
  /** "overdue", "today", a day, "later", "undated" or "finished". */
  name: string;
  title: string;
  total: number;
  /** A day's pomodoros: the sum of its estimates. */
  planned?: number;
  tasks: Task[];
}

export interface Limits {
  /** Of each section's rows, unless `limits` has one by its name. */
  limit?: number;
  limits?: Record<string, number>;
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
export function whenOf(
  { due, scheduled, start, done }: Task,
  section: string,
  today: string,
): string | undefined {
  if (section === "finished") return done && spellDay(done, today);
  if (section === "overdue" && due) return `${daysBetween(due, today)}d late`;
  const own = section === "today" ? today : section;
  if (due && due !== own) return `due ${spellDay(due, today)}`;
  if (scheduled && scheduled !== own)
    return `${scheduled < today ? "since" : "on"} ${spellDay(scheduled, today)}`;
  return start && start > today && start !== own ? `from ${spellDay(start, today)}` : undefined;
}

/** Those that have a task, and today's. A box without words, as templates leave them, is left out. */
function wholeSections(tasks: Task[], today: string): Section[] {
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
    titles.map(([name, title]) => [name, { name, title, planned: 0, tasks: [] as Task[] }]),
  );
  const horizon = coming.at(-1) ?? today;
  for (const task of tasks) {
    const group = groups.get(sectionOf(task, today, horizon));
    if (!group || task.text === "") continue;
    group.tasks.push(task);
    group.planned += task.estimate ?? 0;
  }
  return [...groups.values()]
    .filter(({ name, tasks }) => tasks.length > 0 || name === "today")
    .map(({ name, title, planned, tasks }) => {
      const isDay = name === "today" || coming.includes(name);
      return { name, title, total: tasks.length, tasks, ...(isDay && { planned }) };
    });
}

/** An open agenda asks again at every event, mostly about the same list. */
const sectioned = new WeakMap<Task[], { today: string; sections: Section[] }>();

export function sectionsOf(tasks: Task[], today: string, { limit, limits = {} }: Limits): Section[] {
  const known = sectioned.get(tasks);
  const sections = known?.today === today ? known.sections : wholeSections(tasks, today);
  sectioned.set(tasks, { today, sections });
  return sections.map((section) => ({
    ...section,
    tasks: section.tasks.slice(0, limits[section.name] ?? limit),
  }));
}

/** The estimates of the tasks that were finished on a day. */
export const tickedOn = (tasks: Task[], day: string): number =>
  tasks.reduce(
    (sum, { done, state, estimate = 0 }) => (done === day && state === "done" ? sum + estimate : sum),
    0,
  );

/** For the calendar: the days on which an unfinished task is due. */
export function dueDays(tasks: Task[], { from, to }: { from: string; to: string }) {
  const counts = new Map<string, number>();
  for (const task of tasks) {
    const { due } = task;
    if (due && from <= due && due <= to && isUnfinished(task)) counts.set(due, (counts.get(due) ?? 0) + 1);
  }
  return [...counts].sort().map(([date, count]) => ({ date, kind: "due", text: `${count} due` }));
}
