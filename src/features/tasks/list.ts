import type { Session } from "../../core/api/session";
import { allTasks } from "./board";
import { todayOr } from "./model/days";
import { byPlace } from "./model/task";
import { type Selection, selectTasks } from "./query";
import { rowsOf } from "./rows";

export interface Listing extends Omit<Selection, "today"> {
  sort: "urgency" | "place";
  limit?: number;
  today?: string;
  labels: boolean;
}

export async function listTasks(session: Session, { sort, limit, labels, ...selection }: Listing) {
  const [view, today] = [await session.view(), todayOr(selection.today)];
  const all = await allTasks(view, await session.options());
  const found = await selectTasks(view.vault, all, { ...selection, today });
  const shown = (sort === "place" ? found.toSorted(byPlace) : found).slice(0, limit);
  return { total: found.length, tasks: await rowsOf(session, view, shown, labels) };
}
