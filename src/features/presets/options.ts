import * as v from "valibot";
import { Option, type Preset, type ValuesOf } from "../../core/api/options/row";

export const APPS = ["obsidian", "zk", "foam", "org-roam"] as const;
export type App = (typeof APPS)[number];

export const PRESETS = ["twill", "denote", ...APPS] as const;

const fixed =
  (options: Record<string, unknown>): Preset =>
  async () => ({ options, unknown: {}, sources: [] });

const ofApp =
  (app: App): Preset =>
  async (notesDir) =>
    (await import("./apps")).readApp(app, notesDir);

export const presetTable: Record<string, Preset> = {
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
