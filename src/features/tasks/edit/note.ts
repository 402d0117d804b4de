// Toggles and sets the tasks of some lines of one note. The key and the methods share this.
import { UserError } from "../../../core/errors";
import { applyEdits } from "../../../core/text/edit";
import type { TaskLine } from "../../../core/text/facts";
import { keywordSequences } from "../../../core/text/facts/org";
import { syntaxOf } from "../../../core/text/syntax";
import { everyBox, tasksIn } from "../model/read";
import { loadRules } from "../model/recurrence";
import { isUnfinished, type Task } from "../model/task";
import { editCheckbox, toggleCheckbox, type Values } from "./checkbox";
import { editHeadline, toggleHeadline } from "./headline";
import { editOf, linesOf, type Rewrite, type Setting } from "./rewrite";

/** The task on a line, or that of the Org headline whose planning line it is. */
export const taskAt = (tasks: Task[], line: number): Task | undefined =>
  tasks.find((task) => task.line === line || (task.line === line - 1 && task.source?.planning !== undefined));

/** `rrule` is loaded only for a task that needs it. */
export async function settingFor(tasks: Task[], setting: Setting): Promise<Setting> {
  const recurs = (task: Task) =>
    task.kind === "checkbox" && task.recurrence !== undefined && isUnfinished(task);
  return tasks.some(recurs) ? { ...setting, readRule: await loadRules() } : setting;
}

/** Whether the next line with words on it is a part of the same list item. */
function hasChildren(text: string, { line, text: own }: TaskLine): boolean {
  const indentOf = (written = "") => /^[\s>]*/.exec(written.replaceAll("\t", "    "))?.[0].length ?? 0;
  const below = linesOf(text).slice(line);
  return indentOf(below.find((written) => /[^\s>]/.test(written))) > indentOf(own);
}

export function toggled(text: string, task: Task, setting: Setting): Rewrite {
  const { source } = task;
  if (!source) throw new UserError("a to-do note has no line to toggle");
  if (task.kind === "checkbox") return toggleCheckbox(task, source, setting, () => hasChildren(text, source));
  const sequence = keywordSequences(text).find((keywords) => keywords.has(source.mark));
  return toggleHeadline(task, source, sequence ?? new Map(), setting);
}

export function withValues(task: Task, values: Values, { options }: Setting): Rewrite {
  const { source, line } = task;
  if (!source) throw new UserError("a to-do note has no dates, priority or estimate");
  if (task.kind === "headline") return editHeadline(source, values);
  return { line, count: 1, lines: [editCheckbox(source, values, options.format)] };
}

/** A line of plain text, a list item or an Org headline as an open task. */
export function asTask(line: string, inOrg: boolean, filter: string, keyword = "TODO"): string {
  const stars = inOrg ? /^\*+ +/.exec(line)?.[0] : undefined;
  if (stars) return `${stars}${keyword} ${line.slice(stars.length)}`;
  const item = inOrg
    ? /^([ \t]*)((?:[-+*]|\d+[.)])(?:[ \t]+|$))?/
    : /^([ \t>]*)((?:[-+*]|\d{1,9}[.)])(?:[ \t]+|$))?/;
  const [lead = "", indent = "", marker = "- "] = item.exec(line) ?? [];
  const words = line.slice(lead.length);
  return `${indent}${marker.replace(/\S$/, "$& ")}[ ] ${words.includes(filter) ? "" : `${filter} `}${words}`;
}

const NO_PROSE = {
  org: /^\s*(?:#\+|# |\||:[\w-]*:|: |-{5}|(?:DEADLINE|SCHEDULED|CLOSED|CLOCK):)/,
  other: /^[\s>]*(?:#{1,6}(?:\s|$)|\||```|~~~|<!--|\$\$|%%|\[[^\]]+\]:|([-*_=])(?: *\1){2,}\s*$)/,
};

/** Makes tasks of those of the lines that can be one: not headings, tables, code or front matter. */
export function madeTasks(path: string, text: string, numbers: number[], { options }: Setting): Rewrite[] {
  const [lines, inOrg] = [linesOf(text), syntaxOf(path) === "org"];
  const keyword = inOrg ? keywordSequences(text)[0]?.keys().next().value : undefined;
  const tried = numbers.flatMap((line): Rewrite[] => {
    const written = lines[line - 1];
    if (written === undefined || NO_PROSE[inOrg ? "org" : "other"].test(written)) return [];
    return [{ line, count: 1, lines: [asTask(written, inOrg, options.filter, keyword)] }];
  });
  if (tried.length === 0) return [];
  // The reader decides: what it would not list as a task is not made one.
  const after = applyEdits(
    text,
    tried.map((rewrite) => editOf(text, rewrite)),
  );
  const listed = new Set(tasksIn(path, after, everyBox(options)).map(({ line }) => line));
  return tried.filter(({ line }) => listed.has(line));
}

export const noTaskHere = (line: number): UserError =>
  new UserError(`line ${line} cannot be a task: it is a heading, a table, code, front matter or a block's`);
