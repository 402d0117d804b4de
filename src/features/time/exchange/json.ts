// Paradeiser's `par export`, which is a list of its objects' fields, and Twill's own export.

import * as v from "valibot";
import { UserError } from "../../../core/errors";
import { oneLine } from "../../../core/text/words";
import { SECOND } from "../duration";
import { type PeriodRecord, tie } from "../model/events";
import type { Parsed } from "./parsed";
import { TIMESTAMP_FORMS, timestampOf } from "./timestamp";

const time = v.pipe(v.string(), v.transform(timestampOf), v.number(`must be ${TIMESTAMP_FORMS}`));
const length = v.pipe(
  v.number(),
  v.minValue(0),
  v.maxValue(1e9),
  v.transform((seconds) => seconds * SECOND),
);
const optionalText = v.optional(v.pipe(v.string(), v.transform(oneLine)));

const paradeiserEntry = v.object({
  type: v.picklist(["Pomodoro", "Break"]),
  status: v.picklist(["idle", "active", "finished", "canceled"]),
  length: v.optional(length),
  started_at: v.nullish(time),
  finished_at: v.nullish(time),
  canceled_at: v.nullish(time),
  interrupts: v.nullish(
    v.array(v.object({ type: v.picklist(["internal", "external"]), created_at: v.nullish(time) })),
    [],
  ),
  annotations: v.nullish(v.array(v.string()), []),
});

const twillEntry = v.object({
  method: v.picklist(["pomodoro", "third-time"]),
  kind: v.picklist(["work", "break", "long-break"]),
  outcome: v.picklist(["finished", "cancelled"]),
  started: time,
  ended: time,
  elapsed: length,
  duration: v.optional(length),
  round: v.optional(v.number()),
  context: optionalText,
  note: optionalText,
  note_title: optionalText,
  task: v.optional(
    v.object({ ...tie.entries, text: v.pipe(v.string(), v.transform(oneLine)), title: optionalText }),
  ),
  interruptions: v.array(v.object({ at: time, external: v.boolean() })),
  annotations: v.array(v.object({ at: time, text: v.string() })),
});

function checked<Output>(schema: v.GenericSchema<unknown, Output>, entries: unknown[]): Output[] {
  return entries.map((entry, index) => {
    const parsed = v.safeParse(schema, entry);
    if (parsed.success) return parsed.output;
    const [issue] = parsed.issues;
    const given = issue.path?.at(-1)?.value;
    const fault = issue.message.startsWith("must") ? issue.message : `must be ${issue.expected}`;
    const field = v.getDotPath(issue);
    const complaint =
      field && given === undefined ? "is missing" : `${fault}, not ${JSON.stringify(field ? given : entry)}`;
    throw new UserError(`entry ${index + 1}: ${field ? `"${field}" ` : ""}${complaint}`);
  });
}

function fromParadeiser(entry: v.InferOutput<typeof paradeiserEntry>): PeriodRecord[] {
  const [started, ended] = [entry.started_at, entry.finished_at ?? entry.canceled_at];
  if (!started || !ended) return [];
  const interruptions = entry.interrupts.map((one) => ({
    at: one.created_at ?? ended,
    external: one.type === "external",
  }));
  const spent = Math.max(0, ended - started);
  return [
    {
      method: "pomodoro",
      kind: entry.type === "Break" ? "break" : "work",
      outcome: entry.status === "canceled" ? "cancelled" : "finished",
      // It has no pause, so time beyond the length was slept through before `at` ran.
      ...{ started, ended: Math.max(started, ended), spent: Math.min(spent, entry.length ?? spent) },
      ...{ duration: entry.length, interruptions },
      annotations: entry.annotations.map((text) => ({ at: ended, text })),
    },
  ];
}

function parse(text: string) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`it is not valid JSON (${(error as Error).message.replace(/\s+/g, " ")})`);
  }
}

export function parseJsonHistory(text: string): Parsed {
  const content = parse(text);
  if (Array.isArray(content)) {
    const records = checked(paradeiserEntry, content).flatMap(fromParadeiser);
    return { format: "paradeiser", records, unfinished: content.length - records.length };
  }
  if (content.format !== "twill-time" || !Array.isArray(content.periods)) {
    throw new UserError("it is neither Paradeiser's export nor Twill's");
  }
  if (content.version !== 1) throw new UserError("it was exported by a later version of Twill");
  const records = checked(twillEntry, content.periods).map(({ elapsed, ...rest }) => ({
    ...rest,
    spent: elapsed,
  }));
  return { format: "twill", records, unfinished: 0 };
}
