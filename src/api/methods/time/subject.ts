import { basename } from "node:path";
import * as v from "valibot";
import { oneLine } from "../../../note/words";
import type { Subject } from "../../../time/model/events";
import { optionalText } from "../../method";

export const duration = v.union([v.string(), v.number()]);
export const tidy = (text: string): string => oneLine(text).trim();

export const subjectParams = { context: optionalText, note: optionalText, from: optionalText };

export function subjectFrom(given: { context?: string; note?: string; from?: string }): Subject {
  const note = /\d{8}T\d{6}/.exec(basename(given.note ?? given.from ?? ""))?.[0];
  return { context: tidy(given.context ?? "") || undefined, note };
}

export const noteLookup = async (_: unknown) => () => undefined;
