import type { Feature } from "../../core/api/feature";
import { linkMethods } from "./methods";
import { backlinks } from "./shell";

export const links: Feature = {
  methods: linkMethods,
  shell: { backlinks },
  language: async () => (await import("./language")).providers,
};
