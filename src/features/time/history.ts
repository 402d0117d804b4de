import { DAY } from "./duration";
import { replay } from "./model/derive";
import { currentPeriod } from "./model/state";
import { readLog } from "./run/log";
import type { Tracker } from "./run/tracker";

/** The log's periods, oldest first, once all that is due has ended. Those over before `since` may be left out. */
export async function readHistory(tracker: Tracker, since = 0) {
  const open = currentPeriod(await tracker.read())?.id;
  // The margin is for a period that another machine's start ended, which has no ending of its own.
  const window = since > DAY ? { since: since - DAY, open } : undefined;
  const { events, unreadable } = await readLog(tracker.settings.dir, window);
  const { periods } = await replay(events.filter(({ type }) => !type.startsWith("timer.")));
  return { periods: periods.sort((a, b) => a.started - b.started), unreadable };
}
