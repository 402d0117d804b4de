import * as v from "valibot";
import type { ValuesOf } from "../../core/api/options/row";
import { Option } from "../../core/api/options/row";
import { SCHEMES } from "./signature";

export const sequenceOptions = {
  sequence_scheme: new Option(
    v.picklist(["auto", ...SCHEMES]),
    "auto",
    "How new sequences are written; `auto` follows the vault's own.",
    "vault",
  ),
};

declare module "../../core/api/options" {
  interface FeatureOptions extends ValuesOf<typeof sequenceOptions> {}
}
