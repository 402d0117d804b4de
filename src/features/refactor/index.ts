import type { Feature } from "../../core/api/feature";
import { historyMethods } from "./history-methods";
import { refactorMethods } from "./methods";
import { redo, rename, undo } from "./shell";

export const refactor: Feature = {
  methods: { ...refactorMethods, ...historyMethods },
  shell: { rename, undo, redo },
  language: async () => [(await import("./language")).renaming],
};
