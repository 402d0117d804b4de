import type { Feature } from "../../core/api/feature";
import { presetOptions, presetTable } from "./options";

export const presets: Feature = { options: presetOptions, presets: presetTable };
