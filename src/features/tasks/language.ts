// Dates, rules and priorities that cannot be read. Their tasks stay listed.
import type { Diagnostic, Provider } from "../../core/api/language/provider";
import { parseCheckbox } from "./model/checkbox";
import { tasksIn } from "./model/read";
import { loadRules, notARule } from "./model/recurrence";
import type { Flaw, Task } from "./model/task";

const MAY_HAVE_FIELDS = /[📅📆🗓⏳⌛🛫➕✅❌🔁]|::|DEADLINE:|SCHEDULED:|CLOSED:/u;

async function flawsOf({ kind, source, recurrence, flaws = [] }: Task): Promise<Flaw[]> {
  if (kind !== "checkbox" || !source || recurrence === undefined || (await loadRules())(recurrence))
    return flaws;
  const { start = 0, end = 0 } = parseCheckbox(source).fields.find(({ name }) => name === "recurrence") ?? {};
  return [...flaws, { start, end, message: notARule(recurrence) }];
}

export const badFields: Provider = {
  async diagnose(document, { call }) {
    if (!MAY_HAVE_FIELDS.test(document.text)) return [];
    const { options } = await call<{ options: { tasks: { filter: string } } }>("options.get");
    const diagnostics: Diagnostic[] = [];
    for (const task of tasksIn(document.path, document.text, options.tasks.filter)) {
      for (const { start, end, message, below } of await flawsOf(task)) {
        const line = document.offsetAt({ line: below ? task.line : task.line - 1, character: 0 });
        diagnostics.push({
          kind: "task_field",
          severity: "warning",
          message,
          start: line + start,
          end: line + end,
        });
      }
    }
    return diagnostics;
  },
};
