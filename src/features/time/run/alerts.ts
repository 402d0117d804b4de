// Desktop notifications and sounds. A program that is missing or fails is no error.

import type { ChildProcess } from "node:child_process";
import { startProgram } from "../../../core/disk/programs";
import type { Draft } from "../model/events";
import type { AlertSettings } from "../settings";

const TITLE = "Twill";

function launch([program, ...args]: string[], env?: NodeJS.ProcessEnv): ChildProcess | undefined {
  if (!program) return undefined;
  try {
    const child = startProgram(program, args, {
      stdio: "ignore",

      env: { ...process.env, ...env },
    });
    child.on("error", () => {}).unref();
    return child;
  } catch {
    return undefined;
  }
}

/** The message is always an argument, never a part of a script. */
export function notifierCommand(
  { notifier, urgency }: AlertSettings,
  message: string,
  platform: string,
): string[] {
  if (notifier !== true) return notifier ? [...notifier, TITLE, message] : [];
  if (platform === "darwin") {
    const script = ["on run argv", `display notification (item 1 of argv) with title "${TITLE}"`, "end run"];
    return ["osascript", ...script.flatMap((line) => ["-e", line]), message];
  }
  // As the summary, which is plain text; servers read a body as markup.
  return ["notify-send", `--urgency=${urgency}`, `--app-name=${TITLE}`, "--", message];
}

export function notifyDesktop(alerts: AlertSettings, message: string): void {
  launch(notifierCommand(alerts, message, process.platform), { TWILL_URGENCY: alerts.urgency });
}

/** One sound for all that happened at once. What starts says most, and then that a deadline has come. */
export function soundFor({ sounds, endSound }: AlertSettings, events: Draft[], atDeadline: boolean) {
  const last = events.findLast(({ type }) => type === "period.start" || type === "period.end");
  const ending = atDeadline ? endSound : undefined;
  return last?.type === "period.start" ? (sounds[last.kind] ?? ending) : (ending ?? (last && sounds.stop));
}

export function play({ player }: AlertSettings, sound?: string): ChildProcess | undefined {
  return sound && player.length > 0 ? launch([...player, sound]) : undefined;
}
