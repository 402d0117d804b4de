// The rules are loaded on first use, so that they cost the host's start nothing.
import * as v from "valibot";
import { changeMethod } from "../../core/api/change-method";
import { method } from "../../core/api/method";
import { optionalFlag, optionalText, wholeNumber } from "../../core/api/params";
import { STATES } from "./model/task";

const target = { path: v.string(), line: wholeNumber(1), text: optionalText, today: optionalText };
const typed = {
  due: optionalText,
  scheduled: optionalText,
  priority: optionalText,
  estimate: v.optional(v.union([v.string(), v.number()])),
};
const query = v.optional(v.string(), "");

export const taskMethods = {
  "task.list": method({
    description:
      "The tasks and to-do notes that match a query: the unfinished ones, unless `state` says otherwise.",
    params: {
      query,
      state: v.optional(v.picklist(["unfinished", "all", ...STATES])),
      sort: v.optional(v.picklist(["urgency", "place"]), "urgency"),
      limit: v.optional(wholeNumber(0)),
      today: optionalText,
      labels: optionalFlag,
    },
    run: async (params, session) => (await import("./list")).listTasks(session, params),
  }),

  "task.toggle": changeMethod({
    description:
      "Finishes or reopens the task on a line, or makes one of it. Refused if `text` is given and the line has changed.",
    params: target,
    intend: async (params, situation, options) =>
      (await import("./change")).toggleTask(params, situation, options),
  }),

  "task.set": changeMethod({
    description: "Sets a task's dates, in words, its priority or its estimate. `none` takes one away.",
    params: { ...target, ...typed },
    intend: async (params, situation, options) =>
      (await import("./change")).setTask(params, situation, options),
  }),
};
