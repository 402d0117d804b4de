import { healingMethods } from "../../../../features/check/fix";
import { mentionMethods } from "../../../../features/links/mentions";
import { missingNoteMethods } from "../../../../features/links/missing-note";
import { panelMethods } from "../../../../features/links/panel";
import { exploringMethods } from "../../../../features/overview/explore";
import { moveMethods } from "../../../../features/refactor/outside-moves";
import { lspMethods } from "../../../../lsp";
import { liveMethods } from "./live";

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
