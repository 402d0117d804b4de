import { changeCommand } from "../../core/api/shell/change-command";

export const renameTag = changeCommand(
  { summary: "Rename a tag on every file, and mend the links", args: "FROM TO" },
  "tag.rename",
  ({ args: [from, to] }) => ({ from, to }),
);
