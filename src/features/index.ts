import { hostMethods } from "../core/api/health";
import type { Method } from "../core/api/method";
import { denoteMethods } from "../core/api/methods/denote";
import { graphMethods } from "../core/api/methods/graph";
import { writingMethods } from "../core/api/methods/writing";
import { bibMethods } from "./bib/methods";
import { linkMethods } from "./links/follow";
import { noteMethods } from "./notes/methods";
import { changeMethods } from "./refactor/history-methods";
import { renameMethods } from "./refactor/rename";
import { timeMethods } from "./time/methods";

/** Every front end calls these, and nothing else. */
export const methods: Record<string, Method> = {
  ...noteMethods,
  ...linkMethods,
  ...renameMethods,
  ...changeMethods,
  ...hostMethods,
  ...writingMethods,
  ...denoteMethods,
  ...graphMethods,
  ...timeMethods,
  ...bibMethods,
};
