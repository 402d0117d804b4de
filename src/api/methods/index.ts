import type { Method } from "../method";
import { hostMethods } from "./host";

/** Every front end calls these, and nothing else. */
export const methods: Record<string, Method> = {
  ...hostMethods,
};
