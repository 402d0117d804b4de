import { existsSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import { NO_PRESET, Option, type Preset, type ValuesOf } from "../../core/api/options/row";

const APPS = ["obsidian", "zk", "foam", "org-roam"] as const;
export type App = (typeof APPS)[number];

export const PRESETS = ["twill", "denote", ...APPS] as const;

const fixed =
  (options: Record<string, unknown>): Preset =>
  async () => ({ options, unknown: {}, sources: [] });

const ofApp =
  (app: App): Preset =>
  async (notesDir) =>
    (await import("./apps")).readApp(app, notesDir);

/** Reading needs no setting, and only zk's own can tell whether `:this:` is a tag. */
const reading: Preset = async (notesDir) => {
  if (!existsSync(join(notesDir, ".zk"))) return fixed({})(notesDir);
  const { options, sources } = await ofApp("zk")(notesDir);
  return { options: { tag_forms: options.tag_forms ?? null }, unknown: {}, sources };
};

export const presetTable: Record<string, Preset> = {
  [NO_PRESET]: reading,
  twill: fixed({ file_type: "markdown", link_style: "path" }),
  denote: fixed({ file_type: "org", link_style: "id" }),
  ...Object.fromEntries(APPS.map((app) => [app, ofApp(app)])),
};

export const presetOptions = {
  preset: new Option(
    v.picklist(PRESETS),
    "twill",
    "Whose conventions Twill writes by. `denote` chooses Org and identifier links.",
    "vault",
  ),
};

declare module "../../core/api/options" {
  interface FeatureOptions extends ValuesOf<typeof presetOptions> {}
}
