import type { Command } from "../../core/api/shell/command";
import type { TagCount } from "../../core/vault/finder";

export const tags: Command = {
  summary: "Print the tags with their counts, the most used first",
  args: "[WORD...]",
  async run({ args, call }) {
    const result = await call<TagCount[]>("tag.list", { query: args.join(" ") });
    return { result, lines: result.map(({ tag, count }) => `${count}\t${tag}`) };
  },
};
