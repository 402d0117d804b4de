import { columns } from "../../../core/api/shell/columns";
import { type Command, type Group, silent, wholeNumberFrom } from "../../../core/api/shell/command";
import { clockText, momentText } from "../duration";
import type { TimerStatus } from "../status";

const idFrom = (word?: string) => wholeNumberFrom(word, "a timer's number");
const moment = (time?: string) => (time ? momentText(Date.parse(time), Date.now()) : "-");

const onOne = (method: string, summary: string) =>
  silent({ summary, args: "[NUMBER]" }, `timer.${method}`, ({ args }) => ({ id: idFrom(args[0]) }));

const withDuration = (method: string, summary: string) =>
  silent({ summary, args: "[NUMBER] DURATION" }, `timer.${method}`, ({ args }) => ({
    id: idFrom(args.at(-2)),
    duration: args.at(-1),
  }));

const list: Command = {
  summary: "Print the timers",
  async run({ call }) {
    const result = await call<TimerStatus[]>("timer.list");
    const rows = result.map((one) => [
      ...[String(one.id), one.state, moment(one.started), moment(one.deadline ?? one.ended)],
      ...[
        clockText(one.duration ?? 0),
        clockText(one.remaining),
        one.acknowledge ? "yes" : "no",
        one.description + (one.repeats ? ` (+${one.repeats})` : ""),
      ],
    ]);
    const header = ["#", "State", "Start", "End", "Duration", "Remaining", "Ack", "Description"];
    return { result, lines: rows.length > 0 ? columns([header, ...rows]) : [] };
  },
};

const acknowledge = { short: "a", help: "At its end, ask in Neovim to dismiss or snooze it" };
const repeats = { short: "r", value: "COUNT", help: "Run it this many more times" };

export const timer: Group = {
  summary: "Timers, any number at once",
  alone: "list",
  withDuration: "start",
  commands: {
    start: silent(
      {
        summary: "Start a timer: 5 (minutes), 90s, 1.5h, 1h30m or 16:00",
        args: "DURATION [DESCRIPTION...]",
        flags: { acknowledge, repeats },
      },
      "timer.start",
      ({ args: [duration, ...words], has, value }) => ({
        duration,
        description: words.join(" "),
        acknowledge: has("acknowledge"),
        repeats: wholeNumberFrom(value("repeats"), "--repeats"),
      }),
    ),
    list,
    status: { ...list, summary: "The same as list" },
    pause: onOne("pause", "Pause a timer"),
    resume: onOne("resume", "Resume a timer"),
    cancel: onOne("cancel", "Stop a timer, which stays in the list"),
    remove: onOne("remove", "Take a timer off the list"),
    "remove-finished": silent(
      { summary: "Take every timer that has ended off the list" },
      "timer.remove_finished",
    ),
    clone: onOne("clone", "Start a timer like another"),
    reschedule: withDuration("reschedule", "Start a timer again, with a new duration"),
    edit: silent(
      {
        summary: "Change a timer's description, repeats or question",
        args: "NUMBER [DESCRIPTION...]",
        flags: { acknowledge, repeats, "no-acknowledge": { help: "Do not ask" } },
      },
      "timer.edit",
      ({ args: [number, ...words], has, value }) => ({
        id: idFrom(number),
        description: words.length > 0 ? words.join(" ") : undefined,
        acknowledge: has("no-acknowledge") ? false : has("acknowledge") || undefined,
        repeats: wholeNumberFrom(value("repeats"), "--repeats"),
      }),
    ),
    dismiss: onOne("dismiss", "Acknowledge a timer that has ended"),
    snooze: withDuration("snooze", "Answer a timer that has ended by running it again"),
  },
};
