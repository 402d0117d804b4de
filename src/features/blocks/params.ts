// A block's parameters, which are a Lisp property list.
import { UserError } from "../../core/errors";

/** `nil` and what is left out are false. */
export type Value = { text: string } | { symbol: string } | false;

const TOKEN = /"(?:\\.|[^"\\])*"|[()"]|[^\s()"]+/g;
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", f: "\f", s: " ", " ": "", b: "\b" };

const readString = (written: string): string =>
  written.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|.)/g, (_, code: string) => {
    return code.length > 1
      ? String.fromCharCode(Number.parseInt(code.slice(1), 16))
      : (ESCAPES[code] ?? code);
  });

export const lispString = (text: string): string =>
  `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;

export class Params {
  private readonly values = new Map<string, Value>();

  constructor(written: string) {
    const tokens: string[] = written.match(TOKEN) ?? [];
    for (let at = 0; at < tokens.length; at += 2) {
      const [key = "", value = "nil"] = tokens.slice(at);
      if (!key.startsWith(":")) throw new UserError(`${key} stands where a parameter's name should`);
      if (value === '"') throw new UserError(`the string after ${key} is not closed`);
      if (value === "(" || value === "'")
        throw new UserError(`${key} holds an rx form or other Lisp, which only Emacs can run`);
      const symbol = value.replace(/^'/, "");
      const read = value.startsWith('"') ? { text: readString(value) } : symbol !== "nil" && { symbol };
      if (!this.values.has(key)) this.values.set(key, read);
    }
  }

  get(key: string): Value {
    return this.values.get(key) ?? false;
  }

  /** A string or a symbol. */
  word(key: string): string | undefined {
    const value = this.get(key);
    return value ? ("text" in value ? value.text : value.symbol) : undefined;
  }
}
