import * as v from "valibot";
import { optionalText } from "../../../core/api/params";

export const duration = v.union([v.string(), v.number()]);
export const subjectParams = {
  context: optionalText,
  note: optionalText,
  from: optionalText,
  line: v.optional(v.pipe(v.number(), v.integer("must be a whole number"), v.minValue(1))),
};
