import * as v from "valibot";
import { UserError } from "../errors";
import { unknownName } from "../text/words";
import type { Session } from "./session";

export interface Method {
  description: string;
  params: v.ObjectEntries;
  call(params: unknown, session: Session): Promise<unknown>;
}

/** Lua has one empty table, and it arrives as a list. */
export function asTable(value: unknown): Record<string, unknown> | undefined {
  if (Array.isArray(value)) return value.length === 0 ? {} : undefined;
  return typeof value === "object" && value !== null ? { ...value } : undefined;
}

/** What is wrong with a value, to follow its name. */
export function complaint(issue: v.BaseIssue<unknown>): string {
  if (issue.input === undefined) return "is missing";
  if (issue.kind === "validation") return issue.message;
  const words: Record<string, string> = { Array: "a list", Object: "a table", boolean: "true or false" };
  const expected = issue.expected ?? "";
  return `must be ${words[expected] ?? expected.replace(/^(string|number)$/, "a $1")}, not ${issue.received}`;
}

/** A row of the table of methods. `run` gets checked parameters, and never prompts. */
export function method<Entries extends v.ObjectEntries>(row: {
  description: string;
  params: Entries;
  run(params: v.InferOutput<v.ObjectSchema<Entries, undefined>>, session: Session): unknown;
}): Method {
  const schema = v.object(row.params);
  return {
    description: row.description,
    params: row.params,
    async call(params, session) {
      const table = asTable(params ?? {});
      if (!table) throw new UserError("parameters must be a table of names and values");
      for (const [name, value] of Object.entries(table)) {
        if (!Object.hasOwn(row.params, name)) {
          throw new UserError(unknownName("parameter", name, Object.keys(row.params)));
        }
        if (value === null) delete table[name];
      }
      const parsed = v.safeParse(schema, table);
      if (parsed.success) return row.run(parsed.output, session);
      const [issue] = parsed.issues;
      throw new UserError(`parameter "${v.getDotPath(issue)}" ${complaint(issue)}`);
    },
  };
}

export const wholeNumber = (least: number) =>
  v.pipe(v.number(), v.integer("must be a whole number"), v.minValue(least, `must be at least ${least}`));

export const optionalText = v.optional(v.string());
export const optionalFlag = v.optional(v.boolean(), false);
