import type { Group, Invocation } from "../../../core/api/shell/command";
import { UserError } from "../../../core/errors";
import type { Status } from "../status";
import { acting, starting } from "./acting";
import { historyCommands } from "./history-commands";
import { SUBJECT_FLAGS, subjectIn, workCommands } from "./work-commands";

/** Undefined if the input ends without a line. */
async function ask(question: string): Promise<string | undefined> {
  const { createInterface } = await import("node:readline");
  process.stderr.write(question);
  for await (const line of createInterface({ input: process.stdin, terminal: false })) return line.trim();
  return undefined;
}

/** A script cannot be asked, so its work ends now, and it is told how to mend that. */
async function endingIn({ call, value }: Invocation): Promise<{ ended?: string }> {
  const ended = value("ended");
  if (ended !== undefined) return { ended };
  const { overlong, id } = await call<Status>("pomodoro.status");
  if (!overlong) return {};
  if (!process.stdin.isTTY || !process.stderr.isTTY) {
    console.error(`twill: ${overlong}; if it ended earlier, run "twill third-time shorten ${id} WHEN"`);
    return {};
  }
  const answer = await ask(`${overlong}.\nWhen did it end (17:30, 2h, or Enter for now)? `);
  if (answer === undefined) throw new UserError("no answer, so the work goes on");
  return { ended: answer || undefined };
}

const ENDED = { ended: { value: "WHEN", help: "When the work ended: 17:30, its length, or now" } };
const endingWork = (summary: string, method: string) => starting({ summary, flags: ENDED }, method, endingIn);

export const thirdTime: Group = {
  summary: "Work as long as you like, and earn a part of it as break",
  alone: "status",
  commands: {
    start: acting(
      { summary: "Start work, with an empty bank", flags: SUBJECT_FLAGS },
      "third_time.start",
      subjectIn,
    ),
    switch: endingWork("Go from work to a break, or back", "third_time.switch"),
    stop: endingWork("Stop, and clear the bank", "third_time.stop"),
    ...workCommands,
    ...historyCommands,
  },
};
