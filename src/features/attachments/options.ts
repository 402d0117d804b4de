import * as v from "valibot";
import type { ValuesOf } from "../../core/api/options/row";
import { Option } from "../../core/api/options/row";

export const attachmentsOptions = {
  attachments_dir: new Option(
    v.string(),
    "",
    "The folder, within the vault, for pasted files. `{{here}}` is that of the note.",
    "vault",
  ),
};

declare module "../../core/api/options" {
  interface FeatureOptions extends ValuesOf<typeof attachmentsOptions> {}
}
