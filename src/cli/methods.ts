import { tablesOf } from "../core/api/feature";
import type { Command } from "../core/api/shell/command";
import { UserError } from "../core/errors";
import { unknownName } from "../core/text/words";
import { features } from "../features";
import { withLanguageServer } from "../lsp";

export const methods: Command = {
  summary: "Describe the methods whose names start so, for call",
  args: "[NAME]",
  async run({ args: [start = ""] }) {
    const all = tablesOf(withLanguageServer(features)).methods;
    const result = Object.entries(all)
      .filter(([name]) => name.startsWith(start))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, { description, params }]) => ({
        name,
        params: Object.entries(params).map(([param, { type }]) => param + (type === "optional" ? "?" : "")),
        description,
      }));
    if (result.length === 0) throw new UserError(unknownName("method", start, Object.keys(all)));
    return {
      result,
      lines: result.map((row) => `${row.name}(${row.params.join(", ")})\n  ${row.description}`),
    };
  },
};
