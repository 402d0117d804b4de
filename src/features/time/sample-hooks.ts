// Hooks to start from. They end in `.sample`, so none runs until the user renames it.
import fs from "node:fs/promises";
import { join } from "node:path";
import { attempt, errorCode } from "../../core/errors";

const STATUS_FILE = '"$HOME/.twill-status"';
const showing = (what: string) => `printf '%s: %s\\n' ${what} "$PAR_TITLE" >${STATUS_FILE}`;

const SAMPLES: Record<string, [purpose: string, body: string]> = {
  "before-start-pomodoro": [
    "Refuses a pomodoro that is about nothing. A before-hook that fails stops the action.",
    '[ -n "$TWILL_CONTEXT$TWILL_NOTE" ] && exit 0\necho "say what it is about" >&2\nexit 1',
  ],
  "after-start-pomodoro": ["Tells other programs, through a file, what you are working on.", showing("Work")],
  "after-finish-pomodoro": [
    "Keeps a plain list of finished pomodoros.",
    `printf '%s\\t%s\\t%s\\n' "$TWILL_STARTED_AT" "$TWILL_ELAPSED" "$PAR_TITLE" >>"$HOME/pomodoros.tsv"`,
  ],
  "after-start-break": ["Tells other programs, through a file, that you are on a break.", showing("Break")],
  "after-finish-break": ["Empties the file that the start hooks write.", `: >${STATUS_FILE}`],
  "after-finish-timer": [
    "Shows the timer's description in tmux, where # has to be doubled.",
    `tmux display-message "Finished: $(printf '%s' "$PAR_TITLE" | sed 's/[#%]/&&/g')"`,
  ],
};

/** A file that is there already is kept as it is. */
export function writeSampleHooks(folder: string) {
  return attempt(`write the sample hooks in ${folder}`, async () => {
    await fs.mkdir(folder, { recursive: true });
    const [written, kept]: [string[], string[]] = [[], []];
    for (const [name, [purpose, body]] of Object.entries(SAMPLES)) {
      const path = join(folder, `${name}.sample`);
      const text = `#!/bin/sh\n# ${purpose}\n# To use it, rename it to ${name}.\n${body}\n`;
      try {
        await fs.writeFile(path, text, { flag: "wx", mode: 0o755 });
        written.push(path);
      } catch (error) {
        if (errorCode(error) !== "EEXIST") throw error;
        kept.push(path);
      }
    }
    return { folder, written, kept };
  });
}
