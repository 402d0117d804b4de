import { factsOf, type TaskLine } from "../../../core/text/facts";
import { syntaxOf } from "../../../core/text/syntax";
import { readCheckbox, usualStateOf } from "./checkbox";
import { readHeadline } from "./headline";
import type { State, Task } from "./task";

/** The `tasks` options that say which checkboxes are tasks, and in which state. */
export interface Reading {
  filter: string;
  marks: Record<string, State | "none">;
}

/** A key that is pressed on a checkbox works also if the vault does not count it as a task. */
export const everyBox = ({ marks }: Reading): Reading => ({
  filter: "",
  marks: Object.fromEntries(Object.entries(marks).filter(([, state]) => state !== "none")),
});

export function readTasks(path: string, lines: TaskLine[], { filter, marks }: Reading): Task[] {
  const [tasks, inOrg] = [[] as Task[], syntaxOf(path) === "org"];
  for (const line of lines) {
    const state = marks[line.mark] ?? usualStateOf(line.mark, inOrg);
    if (line.finished !== undefined) tasks.push(readHeadline(path, line));
    else if (state !== "none" && line.text.includes(filter)) tasks.push(readCheckbox(path, line, state));
  }
  return tasks;
}

/** Those of a note's text, in their order. */
export const tasksIn = (path: string, text: string, reading: Reading): Task[] =>
  (syntaxOf(path) ?? "source") === "source" ? [] : readTasks(path, factsOf(path, text).tasks, reading);
