import { factsOf, type TaskLine } from "../../../core/text/facts";
import { syntaxOf } from "../../../core/text/syntax";
import { readCheckbox } from "./checkbox";
import { readHeadline } from "./headline";
import type { Task } from "./task";

/** `filter` is the option `tasks.filter`: a checkbox without that text is no task. */
export function readTasks(path: string, lines: TaskLine[], filter = ""): Task[] {
  const [tasks, inOrg] = [[] as Task[], syntaxOf(path) === "org"];
  for (const line of lines) {
    if (line.finished !== undefined) tasks.push(readHeadline(path, line));
    else if (line.text.includes(filter)) tasks.push(readCheckbox(path, line, inOrg));
  }
  return tasks;
}

/** Those of a note's text, in their order. */
export const tasksIn = (path: string, text: string, filter = ""): Task[] =>
  (syntaxOf(path) ?? "source") === "source" ? [] : readTasks(path, factsOf(path, text).tasks, filter);
