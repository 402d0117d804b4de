import { changeCommand } from "../../core/api/shell/change-command";
import { UsageError } from "../../core/api/shell/command";
import { notePath } from "../../core/api/shell/input";
import { splitTags } from "../../core/text/slug";

export const rename = changeCommand(
  {
    summary: "Rename a file, mend every link to it, and print its new path",
    args: "PATH",
    flags: {
      title: { value: "TEXT", help: "The new title" },
      tags: { short: "t", value: "TAGS", help: 'All its tags, with commas between them; "" for none' },
      signature: { short: "s", value: "TEXT", help: 'The new signature; "" for none' },
      date: { value: "DATE", help: "The new date in its front matter, or else its identifier" },
      id: { value: "ID", help: "The new identifier" },
      folder: { value: "FOLDER", help: "Move it to this folder of the vault" },
    },
    report: ({ path = "" }) => path,
  },
  "note.rename",
  ({ args: [file = ""], value, values }) => {
    const parts = {
      title: value("title"),
      tags: values("tags")?.flatMap(splitTags),
      signature: value("signature"),
      date: value("date"),
      id: value("id"),
      dir: value("folder"),
    };
    if (Object.values(parts).some((part) => part !== undefined)) return { path: notePath(file), ...parts };
    throw new UsageError("say what changes, with --title, --tags, --signature, --date, --id or --folder");
  },
);

export const undo = changeCommand({ summary: "Take back the vault's last change" }, "change.undo");

export const redo = changeCommand({ summary: "Make the last undone change again" }, "change.redo");
