import { exploringMethods } from "./exploring";
import { healingMethods } from "./healing";
import { liveMethods } from "./live";
import { lspMethods } from "./lsp";
import { mentionMethods } from "./mentions";
import { missingNoteMethods } from "./missing-note";
import { moveMethods } from "./moves";
import { panelMethods } from "./panel";

export const graphMethods = {
  ...liveMethods,
  ...healingMethods,
  ...moveMethods,
  ...missingNoteMethods,
  ...mentionMethods,
  ...panelMethods,
  ...exploringMethods,
  ...lspMethods,
};
