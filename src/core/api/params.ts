// Checking the values that callers and options files give.
import * as v from "valibot";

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

export const wholeNumber = (least: number) =>
  v.pipe(v.number(), v.integer("must be a whole number"), v.minValue(least, `must be at least ${least}`));

export const optionalText = v.optional(v.string());

export const optionalFlag = v.optional(v.boolean(), false);

export const pathList = v.pipe(v.array(v.string()), v.nonEmpty("must name a file"));
