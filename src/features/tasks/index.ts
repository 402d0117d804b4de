import type { Feature } from "../../core/api/feature";
import { taskMethods } from "./methods";
import { tasksOptions } from "./options";

export const tasks: Feature = { methods: taskMethods, options: tasksOptions };
