import { type Group, silent } from "../../../core/api/shell/command";
import { SUBJECT_FLAGS, subjectIn, workCommands } from "./work-commands";

export const thirdTime: Group = {
  summary: "Work as long as you like, and earn a part of it as break",
  alone: "status",
  commands: {
    start: silent(
      { summary: "Start work, with an empty bank", flags: SUBJECT_FLAGS },
      "third_time.start",
      subjectIn,
    ),
    switch: silent({ summary: "Go from work to a break, or back" }, "third_time.switch"),
    stop: silent({ summary: "Stop, and clear the bank" }, "third_time.stop"),
    ...workCommands,
  },
};
