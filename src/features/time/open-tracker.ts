import { join } from "node:path";
import type { Options } from "../../core/api/options";
import { asTable } from "../../core/api/params";
import type { Session } from "../../core/api/session";
import { dataFolder, expandPath } from "../../core/disk/folders";
import { lengthOf } from "./duration";
import { fractionOf, timeOptions } from "./options";
import { rememberEditorOptions } from "./run/editor-options";
import { Tracker } from "./run/tracker";
import type { TimeSettings } from "./settings";

const milliseconds = (given: string | number) => lengthOf(given) ?? 0;
const file = (given: string) => (given ? expandPath(given) : undefined);
const command = (given: string | string[]) =>
  [given].flat().map((word) => (word.startsWith("~/") ? expandPath(word) : word));

export function timeSettings({ pomodoro, third_time, time }: Options): TimeSettings {
  return {
    dir: file(time.dir) ?? join(dataFolder(), "time"),
    pomodoro: {
      work: milliseconds(pomodoro.work),
      shortBreak: milliseconds(pomodoro.short_break),
      longBreak: milliseconds(pomodoro.long_break),
      rounds: pomodoro.long_break_every,
      workIncrement: milliseconds(pomodoro.work_increment),
      breakIncrement: milliseconds(pomodoro.break_increment),
      autoAdvance: pomodoro.auto_advance,
    },
    fraction: fractionOf(third_time.fraction),
    alerts: {
      notifier: typeof time.notifier === "boolean" ? time.notifier : command(time.notifier),
      urgency: time.urgency,
      player: command(time.player),
      endSound: file(time.end_sound),
      tickSound: file(time.tick_sound),
    },
    hookTimeout: milliseconds(time.hook_timeout),
  };
}

export async function openTracker(session: Session): Promise<Tracker> {
  const settings = timeSettings(await session.options());
  const given = Object.entries(asTable(session.setup.options) ?? {});
  rememberEditorOptions(Object.fromEntries(given.filter(([name]) => Object.hasOwn(timeOptions, name))));
  return new Tracker(settings, {
    clock: () => Date.now(),
    warn: (message) => session.editor.notify(message, "warn"),
    published: () => session.editor.emit("TimeUpdate", {}),
    startsWaiter: true,
  });
}
