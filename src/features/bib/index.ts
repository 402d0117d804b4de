import type { Feature } from "../../core/api/feature";
import { foundByName } from "./found-by-name";
import { addingMethods } from "./methods/capture";
import { citationMethods } from "./methods/citations";
import { entryMethods } from "./methods/entries";
import { literatureMethods } from "./methods/literature";
import { paperMethods } from "./methods/papers";
import { usageMethods } from "./methods/usage";
import { bibOptions } from "./options";
import { bibCommands } from "./shell";

export const bib: Feature = {
  methods: {
    ...entryMethods,
    ...citationMethods,
    ...literatureMethods,
    ...usageMethods,
    ...addingMethods,
    ...paperMethods,
  },
  options: bibOptions,
  shell: { bib: bibCommands },
  foundByName,
  language: async () => [(await import("./language")).citations],
};
