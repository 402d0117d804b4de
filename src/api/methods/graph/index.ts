import { lspMethods } from "./lsp";

export const graphMethods = { ...lspMethods };
