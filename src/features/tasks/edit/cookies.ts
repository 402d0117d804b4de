// Org's `[1/3]` and `[33%]`, which count the tasks directly below a headline or a list item.
import { applyEdits } from "../../../core/text/edit";
import { syntaxOf } from "../../../core/text/syntax";
import { tasksIn } from "../model/read";
import { isUnfinished, type Task } from "../model/task";
import { editOf, linesOf, type Rewrite } from "./rewrite";

const COOKIE = /\[(?:\d*(%)|\d*\/\d*)\]/g;
const ITEM = /^(?:[ \t]*(?:[-+]|\d+[.)])|[ \t]+\*)(?:[ \t]|$)/;

/** A headline or a list item. */
interface Branch {
  line: number;
  kind: "headline" | "checkbox";
  /** Its stars, or its indent. */
  depth: number;
  /** Its COOKIE_DATA property: which kind it counts, and whether at any depth. */
  data: string;
  counted: Task[];
}

/** Those that count a task, given all that it stands under, the outermost first. */
function countersOf({ kind }: Task, above: Branch[]): Branch[] {
  const section = above.findLastIndex((branch) => branch.kind === "headline");
  const other = kind === "headline" ? "checkbox" : "todo";
  return above
    .slice(kind === "checkbox" ? Math.max(0, section) : 0)
    .filter((branch) => branch === above.at(-1) || branch.data.includes("recursive"))
    .filter(({ kind, data }) => kind !== "headline" || !data.includes(other));
}

function branchesOf(lines: string[], tasks: Task[]): Branch[] {
  const [byLine, all, above] = [
    new Map(tasks.map((task) => [task.line, task])),
    [] as Branch[],
    [] as Branch[],
  ];
  for (const [at, text] of lines.entries()) {
    if (!text.trim()) continue;
    const stars = /^\*+(?= )/.exec(text)?.[0].length;
    const depth = stars ?? text.replaceAll("\t", "        ").search(/\S/);
    const ends = (branch?: Branch) =>
      branch &&
      (branch.kind === "headline" ? stars && branch.depth >= depth : stars || branch.depth >= depth);
    while (ends(above.at(-1))) above.pop();
    const [parent, task] = [above.at(-1), byLine.get(at + 1)];
    const [, data] = /^\s*:COOKIE_DATA:(.*)/i.exec(text) ?? [];
    if (parent && data) parent.data = data.toLowerCase();
    for (const branch of task ? countersOf(task, above) : []) branch.counted.push(task as Task);
    if (!stars && !ITEM.test(text)) continue;
    const kind = stars ? "headline" : "checkbox";
    const branch: Branch = {
      line: at + 1,
      kind,
      depth,
      data: stars ? "" : (parent?.data ?? ""),
      counted: [],
    };
    above.push(branch);
    all.push(branch);
  }
  return all;
}

function recounted(line: string, tasks: Task[]): string {
  const done = tasks.filter((task) => !isUnfinished(task)).length;
  return line.replace(COOKIE, (_, percent) =>
    percent ? `[${Math.floor((100 * done) / tasks.length)}%]` : `[${done}/${tasks.length}]`,
  );
}

/** The rewrites, with those of the cookies that count their tasks. Both are in the order of the text. */
export function withCookies(path: string, text: string, rewrites: Rewrite[]): Rewrite[] {
  if (syntaxOf(path) !== "org" || text.search(COOKIE) < 0) return rewrites;
  const after = applyEdits(
    text,
    rewrites.map((rewrite) => editOf(text, rewrite)),
  );
  let shift = 0;
  const placed = rewrites.map((rewrite) => {
    const first = rewrite.line + shift;
    shift += rewrite.lines.length - rewrite.count;
    return { first, shift, rewrite: { ...rewrite, lines: [...rewrite.lines] } };
  });
  const touched = new Set(placed.map(({ first }) => first));
  const [lines, added] = [linesOf(after), [] as Rewrite[]];
  for (const { line, counted } of branchesOf(lines, tasksIn(path, after, { filter: "", marks: {} }))) {
    // A headline may stand over both kinds. As in Org, it counts the one that has just changed.
    const changed = counted.findLast((task) => touched.has(task.line));
    if (!changed) continue;
    const written = lines[line - 1] ?? "";
    const renewed = recounted(
      written,
      counted.filter(({ kind }) => kind === changed.kind),
    );
    const last = placed.findLast(({ first }) => first <= line);
    if (last && line < last.first + last.rewrite.lines.length)
      last.rewrite.lines[line - last.first] = renewed;
    else if (renewed !== written)
      added.push({ line: line - (last?.shift ?? 0), count: 1, lines: [renewed], aside: true });
  }
  return [...placed.map(({ rewrite }) => rewrite), ...added].sort((a, b) => a.line - b.line);
}
