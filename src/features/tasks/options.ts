import * as v from "valibot";
import { Option, type ValuesOf } from "../../core/api/options/row";
import { STATES } from "./model/task";

export const tasksOptions = {
  tasks: {
    filter: new Option(
      v.string(),
      "",
      "Text, such as `#task`, without which a checkbox is no task.",
      "vault",
    ),
    format: new Option(
      v.picklist(["emoji", "dataview"]),
      "emoji",
      "How a task's fields are written.",
      "vault",
    ),
    marks: new Option(
      v.record(v.string(), v.picklist([...STATES, "none"])),
      {},
      'The state of other marks, as `{ ">": cancelled }`; `none` is no task.',
      "vault",
    ),
    done_date: new Option(v.boolean(), true, "Give a finished task the day's date.", "vault"),
    date_plain: new Option(v.boolean(), false, "Also one without fields, as the Tasks plugin does.", "vault"),
    next_below: new Option(v.boolean(), false, "Put a recurring task's successor below it.", "vault"),
  },
};

declare module "../../core/api/options" {
  interface FeatureOptions extends ValuesOf<typeof tasksOptions> {}
}
