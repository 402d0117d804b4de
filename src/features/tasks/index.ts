import type { Feature } from "../../core/api/feature";
import { lispString } from "../blocks/params";
import { taskMethods } from "./methods";
import { tasksOptions } from "./options";

export const tasks: Feature = {
  methods: taskMethods,
  options: tasksOptions,
  blocks: {
    review: {
      params: (typed) => (typed.trim() ? `:range ${lispString(typed.trim())}` : ""),
      fill: async (block, view, session) => (await import("./review/block")).fillReview(block, view, session),
    },
  },
  offers: {
    tasks: async (session) => (await import("./clock")).taskSource(session),
    finishTask: (session, { path, line, text }) => session.call("task.toggle", { path, line, text }),
  },
};
