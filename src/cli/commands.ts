import type { Group } from "../core/api/shell/command";
import { bib } from "../features/bib/shell";
import { check } from "../features/check/shell";
import { backlinks } from "../features/links/shell";
import { find } from "../features/notes/find-command";
import { newNote } from "../features/notes/shell";
import { rename } from "../features/refactor/shell";
import { redo, undo } from "../features/refactor/undo-command";
import { renameTag } from "../features/tags/rename-command";
import { tags } from "../features/tags/shell";
import { pomodoro } from "../features/time/shell/pomodoro";
import { thirdTime } from "../features/time/shell/third-time";
import { timer } from "../features/time/shell/timer";
import { call } from "./call";

/** The table of subcommands. A new one is a file beside this and a line here. */
export const commands: Group = {
  summary: "Notes, focus time and sources as plain files",
  commands: {
    new: newNote,
    find,
    tags,
    backlinks,
    rename,
    "rename-tag": renameTag,
    check,
    undo,
    redo,
    pomodoro,
    "third-time": thirdTime,
    timer,
    bib,
    call,
  },
};
