import * as v from "valibot";
import type { ValuesOf } from "../../core/api/options/row";
import { Option } from "../../core/api/options/row";

const PROMPTS = ["title", "tags", "signature", "date", "type", "subfolder", "template", "id"] as const;

export const notesOptions = {
  prompts: new Option(
    v.array(v.picklist(PROMPTS)),
    ["title", "tags"],
    "What `:Twill new` asks for, in order.",
    "vault",
  ),
};

declare module "../../core/api/options" {
  interface FeatureOptions extends ValuesOf<typeof notesOptions> {}
}
