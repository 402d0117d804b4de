// Commands that change the timers, and so may run hooks.
import { type Command, type Invocation, UsageError } from "../../../core/api/shell/command";
import { labelOf, type Status } from "../status";
import { durationWords } from "../typed";

type Result = Partial<Pick<Status, "id" | "kind" | "span">> & { description?: string; hook_status?: number };
type Params = (invocation: Invocation) => object | Promise<object>;

/** For a command whose last arguments are one duration, in any number of words. */
export function durationIn(words: string[]): string | undefined {
  const extra = words[durationWords(words) || 1];
  if (extra !== undefined)
    throw new UsageError(`unexpected argument ${JSON.stringify(extra)} after the duration`);
  return words.length > 0 ? words.join(" ") : undefined;
}

const HOOK_STATUS = { "hook-status": { help: "Exit with the status of an after-hook that fails" } };

const command =
  (linesOf: (result: Result) => string[]) =>
  (row: Omit<Command, "run">, method: string, params?: Params): Command => ({
    ...row,
    flags: { ...row.flags, ...HOOK_STATUS },
    async run(invocation) {
      const result = await invocation.call<Result>(method, await params?.(invocation));
      const exit = invocation.has("hook-status") ? result.hook_status : undefined;
      return { result, lines: linesOf(result), exit };
    },
  });

export const acting = command(() => []);

/** On a terminal it says how long and until when, since `20:00` is not twenty minutes. A script gets nothing. */
export const starting = command(({ id, kind, span, description }) => {
  const name = kind ? labelOf({ kind }) : `Timer ${id}${description ? ` "${description}"` : ""}`;
  return span && process.stdout.isTTY ? [`${name}: ${span}`] : [];
});
