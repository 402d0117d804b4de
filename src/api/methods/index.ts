import type { Method } from "../method";
import { bibMethods } from "./bib";
import { changeMethods } from "./changes";
import { hostMethods } from "./host";
import { linkMethods } from "./links";
import { noteMethods } from "./notes";
import { renameMethods } from "./renames";
import { timeMethods } from "./time";

/** Every front end calls these, and nothing else. */
export const methods: Record<string, Method> = {
  ...noteMethods,
  ...linkMethods,
  ...renameMethods,
  ...changeMethods,
  ...hostMethods,
  ...timeMethods,
  ...bibMethods,
};
