import * as v from "valibot";
import type { Feature } from "../../core/api/feature";
import { Option } from "../../core/api/options/row";
import { wholeNumber } from "../../core/api/params";

/** Focus mode runs without the host, so only setup{} can set these. options.lua has the defaults too. */
const focusFlag = (fallback: boolean, description: string) =>
  new Option(v.boolean(), fallback, description, "setup");

export const focusOptions = {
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

export const focus: Feature = { options: focusOptions };
