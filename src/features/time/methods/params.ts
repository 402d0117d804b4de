import * as v from "valibot";
import { optionalText } from "../../../core/api/params";

export const duration = v.union([v.string(), v.number()]);
export const subjectParams = { context: optionalText, note: optionalText, from: optionalText };
