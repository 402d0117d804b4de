import { changeCommand } from "../../core/api/shell/change-command";
import type { Command } from "../../core/api/shell/command";
import type { TagCount } from "../../core/vault/finder";

export const tagsCommand: Command = {
  summary: "Print the tags with their counts, the most used first",
  args: "[WORD...]",
  async run({ args, call }) {
    const result = await call<TagCount[]>("tag.list", { query: args.join(" ") });
    return { result, lines: result.map(({ tag, count }) => `${count}\t${tag}`) };
  },
};

export const renameTag = changeCommand(
  { summary: "Rename a tag on every file, and mend the links", args: "FROM TO" },
  "tag.rename",
  ({ args: [from, to] }) => ({ from, to }),
);
