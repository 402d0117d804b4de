import { blockMethods } from "../../../../features/blocks/update";
import { journalMethods } from "../../../../features/journal/days";
import { conversionMethods } from "../../../../features/links/convert-intent";
import { searchMethods } from "../../../../features/links/query";
import { siloMethods } from "../../../../features/notes/silos";
import { mergeMethods } from "../../../../features/refactor/merge";
import { sequenceMethods } from "../../../../features/sequence/tree";

export const denoteMethods = {
  ...conversionMethods,
  ...searchMethods,
  ...blockMethods,
  ...journalMethods,
  ...sequenceMethods,
  ...mergeMethods,
  ...siloMethods,
};
