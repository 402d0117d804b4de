import { method } from "../method";

export const hostMethods = {
  "options.get": method({
    description: "The options in force, and what was wrong with those that were given.",
    params: {},
    run: (_, session) => session.settings(),
  }),
};
