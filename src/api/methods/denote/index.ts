import { blockMethods } from "./blocks";
import { conversionMethods } from "./conversions";
import { journalMethods } from "./journal";
import { mergeMethods } from "./merge";
import { searchMethods } from "./search";
import { sequenceMethods } from "./sequence";
import { siloMethods } from "./silos";

export const denoteMethods = {
  ...conversionMethods,
  ...searchMethods,
  ...blockMethods,
  ...journalMethods,
  ...sequenceMethods,
  ...mergeMethods,
  ...siloMethods,
};
