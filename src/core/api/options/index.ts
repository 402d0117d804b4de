import { bibOptions } from "../../../features/bib/options";
import { workflowTags, writingOptions } from "../../../features/focus";
import { timeOptions } from "../../../features/time/options";
import { denoteOptions } from "./denote";
import { graphOptions } from "./graph";
import { captureTag, noteOptions } from "./notes";
import type { ValuesOf } from "./row";

/** The one schema of options. */
export const optionTable = {
  ...noteOptions,
  workflow: { capture: captureTag, ...workflowTags },
  ...writingOptions,
  ...denoteOptions,
  ...graphOptions,
  ...timeOptions,
  ...bibOptions,
};

/** Once loaded, `notes_dir` is one folder: the first. */
export type Options = Omit<ValuesOf<typeof optionTable>, "notes_dir"> & { notes_dir: string };
