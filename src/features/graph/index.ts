import type { Feature } from "../../core/api/feature";
import { graphMethods } from "./methods";
import { graphCommand } from "./shell";

export const graph: Feature = { methods: graphMethods, shell: { graph: graphCommand } };
