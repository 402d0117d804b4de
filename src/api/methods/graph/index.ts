import { exploringMethods } from "./exploring";
import { healingMethods } from "./healing";
import { liveMethods } from "./live";
import { lspMethods } from "./lsp";
import { mentionMethods } from "./mentions";
import { missingNoteMethods } from "./missing-note";
import { panelMethods } from "./panel";

export const graphMethods = {
  ...liveMethods,
  ...healingMethods,
  ...missingNoteMethods,
  ...mentionMethods,
  ...panelMethods,
  ...exploringMethods,
  ...lspMethods,
};
