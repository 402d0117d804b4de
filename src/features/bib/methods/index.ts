import { captureMethods } from "./capture";
import { citationMethods } from "./citations";
import { entryMethods } from "./entries";
import { literatureMethods } from "./literature";
import { paperMethods } from "./papers";
import { usageMethods } from "./usage";

export const bibMethods = {
  ...entryMethods,
  ...citationMethods,
  ...literatureMethods,
  ...usageMethods,
  ...captureMethods,
  ...paperMethods,
};
