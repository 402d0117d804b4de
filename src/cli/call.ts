import { type Command, UsageError } from "../core/api/shell/command";
import { readInput } from "../core/api/shell/input";
import { causeOf } from "../core/errors";

function paramsFrom(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new UsageError(`the parameters are not valid JSON (${causeOf(error)})`);
  }
}

export const call: Command = {
  summary: "Call a method with JSON, or - for standard input, and print JSON",
  args: "METHOD [JSON]",
  async run(invocation) {
    const [method = "", json = "{}"] = invocation.args;
    const result = await invocation.call(
      method,
      paramsFrom(json === "-" ? await readInput(invocation) : json),
    );
    return { result, lines: [JSON.stringify(result ?? null)] };
  },
};
