import type { Editor } from "./editor";

export type Progress = (phase: "reading" | "writing" | "done", done: number, total: number) => void;

const QUIET_MS = 300;
const INTERVAL_MS = 100;

/** Emits `Progress` events, but only for work that is slow enough to wait for. */
export function progressReporter(editor: Editor): Progress {
  let due = performance.now() + QUIET_MS;
  let shown = false;
  return (phase, done, total) => {
    if (phase === "done" ? !shown : performance.now() < due) return;
    [due, shown] = [performance.now() + INTERVAL_MS, true];
    editor.emit("Progress", { phase, done, total });
  };
}
