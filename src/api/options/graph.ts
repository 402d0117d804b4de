import * as v from "valibot";
import { Option } from "./row";

export const graphOptions = {
  lsp: new Option(v.boolean(), true, "Attach the language server to notes."),
};
