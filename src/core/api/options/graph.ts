import * as v from "valibot";
import { Option } from "./row";

export const graphOptions = {
  picker: new Option(
    v.picklist(["auto", "builtin", "telescope", "fzf-lua", "snacks", "mini"]),
    "auto",
    "What draws Twill's lists. Auto takes one that is installed, else the built-in picker.",
    "setup",
  ),
  lsp: new Option(v.boolean(), true, "Attach the language server to notes."),
};
