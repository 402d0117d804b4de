import { bibOptions } from "./bib";
import { captureTag, noteOptions } from "./notes";
import type { ValuesOf } from "./row";
import { timeOptions } from "./time";

/** The one schema of options. */
export const optionTable = {
  ...noteOptions,
  workflow: { capture: captureTag },
  ...timeOptions,
  ...bibOptions,
};

export type Options = ValuesOf<typeof optionTable>;
