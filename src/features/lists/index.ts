import * as v from "valibot";
import type { Feature } from "../../core/api/feature";
import { method } from "../../core/api/method";
import { Option } from "../../core/api/options/row";
import { syntaxOf } from "../../core/text/syntax";
import { continuation } from "./continuation";

export const lists: Feature = {
  options: {
    continue_lists: new Option(v.boolean(), true, "Enter and `o` continue a list in a note.", "setup"),
  },
  methods: {
    "list.continue": method({
      description:
        "For a line that is broken between `before` and `after`: the `prefix` of the next item, or, if the " +
        "item is `empty`, what stays of it. Nothing outside a list or the vault. `above` is the text before the line. " +
        "An empty `path` stands for Markdown.",
      params: {
        path: v.string(),
        before: v.string(),
        after: v.optional(v.string(), ""),
        above: v.optional(v.string(), ""),
      },
      async run({ path, ...line }, session) {
        if (path === "") return continuation("markdown", line) ?? null;
        const { vault } = await session.engine();
        const syntax = syntaxOf(path);
        return (syntax && !vault.hides(vault.pathOf(path)) && continuation(syntax, line)) || null;
      },
    }),
  },
};
