// Hands a PDF to the user's own program, such as `rmapi put`. No shell sees the file's name.

import { basename } from "node:path";
import { expandPath } from "../../../core/disk/folders";
import { runProgram } from "../../../core/disk/programs";
import { errorCode, UserError } from "../../../core/errors";

const TIME_LIMIT_MS = 10 * 60_000;

/** The path takes the place of `%s`, or else comes last. A command in one string is split at its spaces. */
export async function sendFile(command: string | string[], path: string): Promise<void> {
  const words = typeof command === "string" ? command.split(/\s+/).filter(Boolean) : command;
  const [program, ...given] = words.map((word) => (/^~[\\/]/.test(word) ? expandPath(word) : word));
  if (!program)
    throw new UserError('there is no command to send with; set bib.send_command, as in { "rmapi", "put" }');
  const placed = given.some((word) => word.includes("%s"));
  const args = placed ? given.map((word) => word.replaceAll("%s", () => path)) : [...given, path];

  const result = await runProgram(program, args, { stdin: "ignore", timeout: TIME_LIMIT_MS });
  if (!result.failed) return;
  const said = (result.stderr || result.stdout || "").trim().split("\n").at(-1);
  const ended = result.timedOut
    ? "it took over 10 minutes"
    : said || result.originalMessage || `exit status ${result.exitCode ?? result.signal}`;
  throw new UserError(
    `cannot send ${basename(path)} with ${program}: ${errorCode(result) === "ENOENT" ? "it is not on PATH" : ended}`,
  );
}
