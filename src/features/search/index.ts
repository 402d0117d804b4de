import * as v from "valibot";
import type { Feature } from "../../core/api/feature";
import { method } from "../../core/api/method";
import { optionalFlag, optionalText, wholeNumber } from "../../core/api/params";
import { cancelSearch, streamSearch } from "./streams";

const query = v.optional(v.string(), "");

const limit = v.optional(wholeNumber(0), 100);

const searchMethods = {
  "content.search": method({
    description:
      "The matching lines of the notes that hold every term, newest note first. " +
      "With `stream`, a name of your choice, early results come as `TwillSearchProgress` events.",
    params: { query, regex: optionalFlag, limit, stream: optionalText, labels: optionalFlag },
    run: (request, session) => streamSearch(request, () => session.view(), session.editor),
  }),

  "content.cancel": method({
    description: "Stops the `content.search` with this `stream`, and its ripgrep.",
    params: { stream: v.string() },
    run: ({ stream }) => cancelSearch(stream),
  }),
};

export const search: Feature = {
  methods: searchMethods,
};
