import { type Command, wholeNumberFrom } from "../../core/api/shell/command";

export const find: Command = {
  summary: "Print the paths of the notes that match, newest first",
  args: "[TERM...]",
  // `--meeting` is a term for the title.
  takesUnknownFlags: true,
  flags: {
    limit: { value: "COUNT", help: "At most this many" },
    attachments: { help: "Other files too" },
  },
  async run({ args, value, has, call }) {
    const result = await call<{ notes: { path: string }[] }>("note.find", {
      query: args.join(" "),
      limit: wholeNumberFrom(value("limit"), "--limit") ?? Number.MAX_SAFE_INTEGER,
      attachments: has("attachments"),
    });
    return { result, lines: result.notes.map(({ path }) => path) };
  },
};
