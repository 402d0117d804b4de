import type { Feature } from "../../core/api/feature";
import { linkMethods } from "./methods";
import { rehearseBacklinks } from "./prepare";
import { backlinks } from "./shell";

export const links: Feature = {
  methods: linkMethods,
  shell: { backlinks },
  prepare: rehearseBacklinks,
  language: async () => (await import("./language")).providers,
};
