import { type Command, UsageError } from "../../core/api/shell/command";
import { count } from "../../core/text/words";

export const index: Command = {
  summary: "Bring the index up to date, and print its size and place",
  flags: {
    rebuild: { help: "Read every note again" },
    clear: { help: "Delete the index; its next use makes another" },
  },
  async run({ has, call }) {
    if (has("clear") && has("rebuild")) throw new UsageError("--clear and --rebuild do not go together");
    if (has("clear")) return { result: await call("index.clear") };
    const result = await call<{ notes: number; bytes: number; folder?: string }>("index.build", {
      rebuild: has("rebuild"),
    });
    const place = result.folder
      ? `${(result.bytes / 1e6).toFixed(1)} MB in ${result.folder}`
      : "in memory only";
    return { result, lines: [`${count(result.notes, "note")}, ${place}`] };
  },
};
