import type { Method } from "../method";
import { bibMethods } from "./bib";
import { changeMethods } from "./changes";
import { denoteMethods } from "./denote";
import { graphMethods } from "./graph";
import { hostMethods } from "./host";
import { linkMethods } from "./links";
import { noteMethods } from "./notes";
import { renameMethods } from "./renames";
import { timeMethods } from "./time";
import { writingMethods } from "./writing";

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
