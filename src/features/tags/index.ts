import type { Feature } from "../../core/api/feature";
import { tagMethods } from "./methods";
import { tagsOptions } from "./options";
import { renameTag, tagsCommand } from "./shell";

export const tags: Feature = {
  methods: tagMethods,
  options: tagsOptions,
  shell: { tags: tagsCommand, "rename-tag": renameTag },
  language: async () => [(await import("./language")).tagCompletion],
};
