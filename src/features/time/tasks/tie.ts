// A tie is what the log keeps of a task, by which it is found again. The note gets nothing.
import type { Tie } from "../model/events";
import { ALIKE, fingerprint, likeness } from "./likeness";
import type { Task } from "./source";

const MOST_LOOKALIKES = 24;
const NEIGHBOURS = 4;

const dateOf = ({ due, scheduled, start }: Task) => (due ?? scheduled ?? start)?.slice(0, 10);
const orAll = <Item>(items: Item[], keep: (item: Item) => boolean) =>
  items.some(keep) ? items.filter(keep) : items;

/** Whether it can be what was worked on that day. */
export const wasOpenOn = ({ done }: Task, day: string): boolean => !done || done >= day;

/** Of tasks with one text, such as the turns of a recurring one, those that the days do not rule out. */
function twinsOn(tasks: Task[], day: string, date?: string): Task[] {
  const open = orAll(tasks, (one) => wasOpenOn(one, day));
  return orAll(open, (one) => dateOf(one) === date);
}

/** `tasks` are those of its note, and `day` is that of the work. */
export function tieOf(task: Task, tasks: Task[], day: string): Tie {
  const { text, estimate } = task;
  const date = dateOf(task);
  const namesakes = tasks.filter((one) => one.text === text);
  const twins = twinsOn(namesakes, day, date);
  const others = tasks
    .filter((one) => one.text !== text)
    .sort((a, b) => Math.abs(a.line - task.line) - Math.abs(b.line - task.line));
  const lookalikes = others.filter((one) => likeness(text, one.text) >= ALIKE).slice(0, MOST_LOOKALIKES);
  const beside = new Set([...lookalikes, ...others.slice(0, NEIGHBOURS)].map((one) => fingerprint(one.text)));
  const nth = twins.length > 1 ? Math.max(0, twins.indexOf(task)) : undefined;
  return { text, date, estimate, nth, beside: beside.size > 0 ? [...beside] : undefined };
}

/** The text that it has now. `later` maps texts from newer ties in this note to theirs, for a rewording in steps. */
function wordingOf({ text, beside = [] }: Tie, tasks: Task[], later: Map<string, string>) {
  if (tasks.some((one) => one.text === text)) return text;
  let best: { text: string; score: number } | undefined;
  for (const [then, now] of [...tasks.map((one) => [one.text, one.text] as const), ...later]) {
    // What stood beside it then is another task, however alike.
    const score = beside.includes(fingerprint(then)) ? 0 : likeness(text, then);
    if (score >= ALIKE && score > (best?.score ?? 0)) best = { text: now, score };
  }
  return best?.text;
}

export function findAmong(tie: Tie, tasks: Task[], day: string, later = new Map<string, string>()) {
  const text = wordingOf(tie, tasks, later);
  const namesakes = tasks.filter((one) => one.text === text);
  const twins = twinsOn(namesakes, day, tie.date);
  if (tie.nth !== undefined) return twins[tie.nth] ?? twins.at(-1);
  // It had no twin then, so the others are its successors.
  const finishedOn = ({ done, state }: Task) => done ?? (state === "done" ? day : "9999");
  return twins.sort((a, b) => finishedOn(a).localeCompare(finishedOn(b)))[0];
}
