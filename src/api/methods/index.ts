import type { Method } from "../method";
import { bibMethods } from "./bib";
import { hostMethods } from "./host";
import { timeMethods } from "./time";

/** Every front end calls these, and nothing else. */
export const methods: Record<string, Method> = {
  ...hostMethods,
  ...timeMethods,
  ...bibMethods,
};
