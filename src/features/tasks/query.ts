// The picker's terms, which hold for a task if they do for its words or its note, and comparisons such as `due<=fri`.
import { UserError } from "../../core/errors";
import { matcher, parseTerm, type Searchable, type Term } from "../../core/text/query";
import { fold, unknownName } from "../../core/text/words";
import type { Listed } from "../../core/vault/listed";
import type { Vault } from "../../core/vault/vault";
import { typedDay } from "./model/days";
import { blockedAmong, firstDayOf, isUnfinished, PRIORITIES, rankOf, STATES, type Task } from "./model/task";

type Test = (task: Task) => boolean;
type Value = string | number;

interface Measure {
  of(task: Task): Value | undefined;
  read(typed: string, today: string): Value;
}

export function oneOf<Name extends string>(kind: string, names: readonly Name[], typed: string): Name {
  const begun = names.filter((name) => name.startsWith(typed.toLowerCase()));
  // So "h" is high, and not a doubt between high and highest.
  const name = begun.find((one) => begun.every((other) => other.startsWith(one)));
  if (name) return name;
  throw new UserError(`"${typed}" is not a ${kind}: ${names.join(", ")}`);
}

export function pomodorosIn(typed: string): number {
  if (!/^\d{1,3}$/.test(typed)) throw new UserError(`"${typed}" is not a number of pomodoros`);
  return Number(typed);
}

const day = (of: Measure["of"], ahead = true): Measure => ({
  of,
  read: (typed, today) => typedDay(typed.replaceAll("_", " "), today, ahead),
});

const MEASURES: Record<string, Measure> = {
  due: day((task) => task.due),
  scheduled: day((task) => task.scheduled),
  start: day((task) => task.start),
  date: day((task) => firstDayOf(task) ?? task.start),
  done: day((task) => task.done, false),
  created: day((task) => task.created, false),
  priority: {
    of: (task) => -rankOf(task),
    read: (typed) => -PRIORITIES.indexOf(oneOf("priority", PRIORITIES, typed)),
  },
  estimate: { of: (task) => task.estimate, read: pomodorosIn },
  state: {
    of: (task) => STATES.indexOf(task.state),
    read: (typed) => STATES.indexOf(oneOf("state", STATES, typed)),
  },
};

function comparison(name: string, sign: string, typed: string, today: string): Test {
  const measure = Object.hasOwn(MEASURES, name) ? MEASURES[name] : undefined;
  if (!measure) throw new UserError(unknownName("field", name, Object.keys(MEASURES)));
  if (name === "priority" && typed === "any") return (task) => task.priority !== undefined;
  if (typed === "any" || (typed === "none" && name !== "priority"))
    return (task) => (measure.of(task) === undefined) === (typed === "none");
  const wanted = measure.read(typed, today);
  const [below, same, above] = [sign.includes("<"), sign.includes("="), sign.includes(">")];
  return (task) => {
    const value = measure.of(task);
    return value !== undefined && (value < wanted ? below : value > wanted ? above : same);
  };
}

const searchables = new WeakMap<Task, Searchable>();

/** A nested tag counts as each of its parents too. */
function searchable(task: Task): Searchable {
  const known = searchables.get(task);
  if (known) return known;
  const tags = task.tags.flatMap((tag) =>
    fold(tag)
      .split("/")
      .map((_, depth, parts) => parts.slice(0, depth + 1).join("/")),
  );
  const made = { path: fold(task.text), title: "", signature: "", tags };
  searchables.set(task, made);
  return made;
}

/** A plain note has the tags of all its lines, but one task's tag says nothing of the next. */
function withoutTagsOf(tasks: Task[], notes: Listed[]): Listed[] {
  if (tasks.length === 0 || notes.every(({ name }) => name.id)) return notes;
  const inline = new Map<string, Set<string>>();
  for (const task of tasks) {
    const tags = inline.get(task.path) ?? new Set();
    for (const tag of searchable(task).tags) tags.add(tag);
    inline.set(task.path, tags);
  }
  return notes.map((note) => {
    const others = note.name.id ? undefined : inline.get(note.file);
    return others ? { ...note, tags: note.tags.filter((tag) => !others.has(tag)) } : note;
  });
}

async function termTests(vault: Vault, tasks: Task[], terms: Term[]): Promise<Test[]> {
  if (terms.length === 0) return [];
  const tagged = terms.some(({ field }) => field === "tag")
    ? tasks.filter(({ tags }) => tags.length > 0)
    : [];
  const notes = withoutTagsOf(tagged, await vault.finder.all());
  const all = (notes as Searchable[]).concat(tagged.map(searchable));
  // Those that most tasks fail without a look at their words go first.
  const inTurn = terms.toSorted((a, b) => Number(a.field === "path") - Number(b.field === "path"));
  return inTurn.map((term) => {
    const holds = matcher([{ ...term, negated: false }], all);
    const files = new Set(notes.filter(holds).map(({ file }) => file));
    const mayHold = ({ tags }: Task) => term.field === "path" || tags.length > 0;
    return (task) =>
      ((files.size > 0 && files.has(task.path)) || (mayHold(task) && holds(searchable(task)))) !==
      term.negated;
  });
}

/** The list of all tasks stays the same one until a note changes. */
const unfinished = new WeakMap<Task[], Task[]>();

function unfinishedOf(tasks: Task[]): Task[] {
  const known = unfinished.get(tasks) ?? tasks.filter(isUnfinished);
  unfinished.set(tasks, known);
  return known;
}

export interface Selection {
  query: string;
  /** Left out, it is the unfinished ones, unless the query asks about `state` or `done`. */
  state?: "unfinished" | "all" | Task["state"];
  today: string;
}

/** The result may be shared, so do not change it. */
export async function selectTasks(vault: Vault, tasks: Task[], { query, state, today }: Selection) {
  const [tests, terms] = [[] as Test[], [] as Term[]];
  const isBlocked = blockedAmong(tasks);
  let wanted = state ?? "unfinished";
  for (const word of query.match(/(?:"[^"]*"?|[^\s"])+/g) ?? []) {
    const plain = word.replaceAll('"', "");
    const [, not, name = "", unequal, sign, typed] =
      /^(!?)([a-z]+)(!?)(<=|>=|<|>|=)(?!=)(.*)/.exec(word) ?? [];
    if (name === "state" && sign === "=" && typed === "blocked")
      tests.push((task) => isBlocked(task) === (not === unequal));
    else if (sign === undefined) terms.push(...[parseTerm(plain.replace(/^(!?)#/, "$1_")) ?? []].flat());
    // A comparison that is only begun narrows nothing.
    else if (typed?.replaceAll('"', "")) {
      const holds = comparison(name, sign, typed.replaceAll('"', ""), today);
      tests.push(not === unequal ? holds : (task) => !holds(task));
      if (!state && (name === "state" || name === "done")) wanted = "all";
    }
  }
  if (wanted !== "all" && wanted !== "unfinished") tests.unshift((task) => task.state === wanted);
  tests.push(...(await termTests(vault, tasks, terms)));
  return tests.reduce(
    (left, holds) => left.filter(holds),
    wanted === "unfinished" ? unfinishedOf(tasks) : tasks,
  );
}
