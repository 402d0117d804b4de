import type { Command } from "../../core/api/shell/command";
import { notePath } from "../../core/api/shell/input";
import { oneLine } from "../../core/text/words";
import type { Backlink } from "../../core/vault/backlinks";

export const backlinks: Command = {
  summary: "Print every link to a file, as PATH:LINE:COLUMN:TEXT",
  args: "PATH",
  async run({ args: [file = ""], call }) {
    const result = await call<Backlink[]>("link.backlinks", { path: notePath(file) });
    return {
      result,
      lines: result.map(({ path, line, col, text }) => `${path}:${line}:${col}:${oneLine(text)}`),
    };
  },
};
