import type { Group } from "../command";
import { bib } from "./bib";
import { call } from "./call";
import { pomodoro } from "./pomodoro";
import { thirdTime } from "./third-time";
import { timer } from "./timer";

/** The table of subcommands. A new one is a file beside this and a line here. */
export const commands: Group = {
  summary: "Notes, focus time and sources as plain files",
  commands: {
    pomodoro,
    "third-time": thirdTime,
    timer,
    bib,
    call,
  },
};
