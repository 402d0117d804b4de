// How the estimates of a report's tasks compare with what they took.
import { count } from "../../../core/text/words";

/** In pomodoros. A task that is gone has no state. */
export interface Effort {
  state?: string;
  estimate?: number;
  spent?: number;
}

/** Only a task that is done has taken all that it will. */
export function compareEstimates(groups: Effort[]) {
  const done = groups.filter(({ state, estimate }) => state === "done" && estimate);
  const sum = (field: "estimate" | "spent") => done.reduce((total, one) => total + (one[field] ?? 0), 0);
  const having = (sign: number) =>
    done.filter(({ spent = 0, estimate = 0 }) => Math.sign(spent - estimate) === sign).length;
  return {
    ...{ tasks: done.length, estimated: sum("estimate"), spent: sum("spent") },
    ...{ under: having(-1), exact: having(0), over: having(1) },
  };
}

export function verdictOf({
  tasks,
  estimated,
  spent,
  under,
  exact,
  over,
}: ReturnType<typeof compareEstimates>) {
  const share = Math.round((100 * spent) / estimated);
  return [
    `- ${count(tasks, "finished task")} took ${count(spent, "pomodoro")}, ${share}% of the ${estimated} estimated`,
    `- ${under} took fewer, ${exact} as many and ${over} more`,
  ];
}

export function differenceOf({ spent = 0, estimate = 0, state }: Effort): string {
  const note = state === "done" ? "" : state === undefined ? ", gone" : `, ${state}`;
  if (spent === estimate) return `as estimated${note}`;
  return `${Math.abs(spent - estimate)} ${spent > estimate ? "over" : "under"}${note}`;
}
