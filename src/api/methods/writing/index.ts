import { templateMethods } from "./templates";

export const writingMethods = { ...templateMethods };
