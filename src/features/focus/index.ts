import * as v from "valibot";
import { asTable, wholeNumber } from "../../core/api/method";
import { Option } from "../../core/api/options/row";
import { slugTag } from "../../core/text/slug";
import { WEEKDAYS } from "../time/options";

const tag = v.pipe(
  v.string(),
  v.check((word) => slugTag(word) !== "", "must hold a letter or a digit"),
);

const weekday = v.picklist([1, 2, 3, 4, 5, 6, 7]);

/** Twill's own options for denim.nvim's, among those that one place gives. */
export function fromDenim(given: unknown): object {
  const daily = asTable(asTable(given)?.workflow)?.daily;
  const day = asTable(asTable(given)?.calendar)?.start_weekday;
  return {
    ...(v.is(tag, daily) && { journal: { tag: daily, folder: "", title_format: "" } }),
    ...(v.is(weekday, day) && { time: { week_start: WEEKDAYS[day % 7] } }),
  };
}

export const workflowTags = {
  todo: new Option(tag, "todo", "The tag of an open to-do.", "vault"),
  done: new Option(tag, "done", "The tag of a finished to-do.", "vault"),
  daily: new Option(
    v.pipe(
      v.string(),
      v.check((word) => word === "" || v.is(tag, word), "must hold a letter or a digit"),
    ),
    "",
    "As in denim.nvim: unless empty, journal entries get this tag, no title and no folder.",
    "vault",
  ),
};

/** Focus mode runs without the host, so only setup{} can set these. lua/twill/focus/options.lua has the defaults too. */
const focusFlag = (fallback: boolean, description: string) =>
  new Option(v.boolean(), fallback, description, "setup");

export const writingOptions = {
  attachments_dir: new Option(v.string(), "", "The folder, within the vault, for pasted files.", "vault"),
  denim_commands: new Option(v.boolean(), false, "Adds denim.nvim's commands as aliases.", "setup"),
  calendar: {
    start_weekday: new Option(weekday, 1, "As in denim.nvim: `time.week_start`, from 1 for Monday to 7."),
  },
  focus: {
    width: new Option(wholeNumber(10), 80, "The columns of text in focus mode.", "setup"),
    hide_statusline: focusFlag(true, "Hide the status line and the window bar."),
    hide_numbers: focusFlag(true, "Hide line numbers."),
    hide_signs: focusFlag(true, "Hide the sign and fold columns."),
    hide_cursor: focusFlag(false, "Hide the cursor outside insert mode. Needs 'termguicolors'."),
    scroll_lock: focusFlag(false, "Keep the cursor's line in the middle, so that the text moves instead."),
    read_only: focusFlag(false, "Refuse edits while in focus mode."),
    pomodoro: focusFlag(false, "Enter focus mode when a work period starts, and leave when it ends."),
    pages: new Option(
      v.picklist(["auto", "formfeeds", "headings"]),
      "auto",
      'What divides pages. "auto" takes form feeds if the buffer has any, else headings.',
      "setup",
    ),
    page_pattern: new Option(
      v.string(),
      "",
      "A Vim pattern for the lines that divide pages instead.",
      "setup",
    ),
  },
};
