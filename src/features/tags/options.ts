import * as v from "valibot";
import type { ValuesOf } from "../../core/api/options/row";
import { Option } from "../../core/api/options/row";

const words = v.array(v.string());

export const tagsOptions = {
  known_tags: new Option(words, [], "Tags that are offered before any note has them.", "vault"),
  unoffered_tags: new Option(words, [], "Tags that are never offered.", "vault"),
};

declare module "../../core/api/options" {
  interface FeatureOptions extends ValuesOf<typeof tagsOptions> {}
}
