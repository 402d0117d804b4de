import { captureTag, noteOptions } from "./notes";
import type { ValuesOf } from "./row";

/** The one schema of options. */
export const optionTable = {
  ...noteOptions,
  workflow: { capture: captureTag },
};

export type Options = ValuesOf<typeof optionTable>;
