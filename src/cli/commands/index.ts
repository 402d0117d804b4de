import type { Group } from "../command";
import { backlinks } from "./backlinks";
import { bib } from "./bib";
import { call } from "./call";
import { check } from "./check";
import { find } from "./find";
import { newNote } from "./new";
import { pomodoro } from "./pomodoro";
import { rename } from "./rename";
import { renameTag } from "./rename-tag";
import { tags } from "./tags";
import { thirdTime } from "./third-time";
import { timer } from "./timer";
import { redo, undo } from "./undo";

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
