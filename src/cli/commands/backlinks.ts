import { oneLine } from "../../note/words";
import type { Backlink } from "../../vault/backlinks";
import type { Command } from "../command";
import { notePath } from "../input";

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
