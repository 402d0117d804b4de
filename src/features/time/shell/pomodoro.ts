import { type Group, silent } from "../../../core/api/shell/command";
import { annotationIn, SUBJECT_FLAGS, subjectIn, workCommands } from "./work-commands";

const breaks: Group = {
  summary: "Start a break, or finish it",
  alone: "start",
  withDuration: "start",
  commands: {
    start: silent(
      { summary: "Start a break", args: "[DURATION]", flags: { long: { help: "Take the long break now" } } },
      "pomodoro.break",
      ({ args, has }) => ({ duration: args[0], long: has("long") || undefined }),
    ),
    finish: silent({ summary: "End the break now" }, "pomodoro.finish_break"),
  },
};

export const pomodoro: Group = {
  summary: "Pomodoros, their breaks and reports",
  alone: "status",
  commands: {
    start: silent(
      { summary: "Start a pomodoro, ending any break", args: "[DURATION]", flags: SUBJECT_FLAGS },
      "pomodoro.start",
      (given) => ({ duration: given.args[0], ...subjectIn(given) }),
    ),
    pause: silent({ summary: "Pause the pomodoro or break" }, "pomodoro.pause"),
    resume: silent({ summary: "Resume it" }, "pomodoro.resume"),
    finish: silent(
      { summary: "End the pomodoro now, as finished", args: "[ANNOTATION...]" },
      "pomodoro.finish",
      annotationIn,
    ),
    cancel: silent(
      { summary: "End the pomodoro now, as cancelled", args: "[ANNOTATION...]" },
      "pomodoro.cancel",
      annotationIn,
    ),
    break: breaks,
    log: silent(
      {
        summary: "Record a pomodoro that was never started, ending now",
        args: "[ANNOTATION...]",
        flags: { duration: { short: "d", value: "LENGTH", help: "How long it was" }, ...SUBJECT_FLAGS },
      },
      "pomodoro.log",
      (given) => ({ duration: given.value("duration"), ...annotationIn(given), ...subjectIn(given) }),
    ),
    reset: silent({ summary: "Start the cycle again from its first pomodoro" }, "pomodoro.reset"),
    ...workCommands,
  },
};
