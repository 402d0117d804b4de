import type { Feature } from "../../core/api/feature";
import { tasksOptions } from "./options";

export const tasks: Feature = { options: tasksOptions };
