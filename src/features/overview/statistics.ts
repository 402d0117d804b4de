// What the names and links of a vault's notes add up to.

import type { Day } from "date-fns";
import { addDays } from "date-fns/addDays";
import { addMonths } from "date-fns/addMonths";
import { eachDayOfInterval } from "date-fns/eachDayOfInterval";
import { lightFormat } from "date-fns/lightFormat";
import { startOfWeek } from "date-fns/startOfWeek";
import { isNote } from "../../core/text/syntax";
import type { Workflow } from "../../core/text/workflow";
import { readableNotes } from "../../core/vault/mentions";
import { eachPaced, Pace } from "../../core/vault/pace";
import { fileOf, Resolver } from "../../core/vault/resolve";
import type { Vault } from "../../core/vault/vault";
import { linksFrom } from "./orphans";

const TOP_TAGS = 10;
const WEEKS = 53;

export async function nameStatistics(vault: Vault, workflow: Workflow, now: Date, weekStartsOn: Day) {
  const [files, tags] = [await vault.finder.all(), await vault.finder.tags()];
  const notes = files.filter(({ note }) => note);
  const states = { plain: 0, todo: 0, done: 0 };
  const byDay = new Map<string, number>();
  for (const { name, moment } of notes) {
    states[workflow.stateOf(name.tags) ?? "plain"]++;
    byDay.set(moment.slice(0, 8), (byDay.get(moment.slice(0, 8)) ?? 0) + 1);
  }
  const inMonth = (date: Date) => {
    const month = lightFormat(date, "yyyyMM");
    return [...byDay].reduce((sum, [day, count]) => sum + (day.startsWith(month) ? count : 0), 0);
  };
  const start = addDays(startOfWeek(now, { weekStartsOn }), -7 * (WEEKS - 1));
  return {
    total: notes.length,
    notes: states.plain,
    todo: states.todo,
    done: states.done,
    attachments: files.length - notes.length,
    tags: tags.length,
    this_month: inMonth(now),
    last_month: inMonth(addMonths(now, -1)),
    top_tags: tags.slice(0, TOP_TAGS),
    week_start: weekStartsOn,
    days: eachDayOfInterval({ start, end: now }).map((day) => ({
      day: lightFormat(day, "yyyy-MM-dd"),
      count: byDay.get(lightFormat(day, "yyyyMMdd")) ?? 0,
    })),
  };
}

/** How many notes link to another note, or are linked from one. */
export async function countLinked(vault: Vault, unsaved: Map<string, string>): Promise<number> {
  const resolver = new Resolver(vault, vault.catalog.files);
  const [linked, pace, { graph }] = [new Set<string>(), new Pace(), vault.live];
  const follow = async (notes: Iterable<string>, onlyFirst: boolean) => {
    for (const from of notes) {
      if (pace.due) await pace.rest();
      for (const { target } of linksFrom(vault, from, unsaved)) {
        const to = fileOf(resolver.resolve(target, from));
        if (!to || to === from || !isNote(to) || !isNote(from)) continue;
        linked.add(from).add(to);
        if (onlyFirst) break;
      }
    }
  };
  // One link settles a note, and the graph knows where to look for links to those that are left.
  await follow(readableNotes(vault), graph !== undefined);
  if (graph) {
    const suspects = new Set([...unsaved.keys()].filter(vault.catalog.files.has));
    await eachPaced(vault.catalog.files.paths, (path) => {
      if (!linked.has(path) && isNote(path)) for (const from of graph.mayLinkTo(path)) suspects.add(from);
    });
    await follow(suspects, false);
  }
  return linked.size;
}
