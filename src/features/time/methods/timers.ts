import * as v from "valibot";
import { method } from "../../../core/api/method";
import { optionalFlag, optionalText, wholeNumber } from "../../../core/api/params";
import type { Session } from "../../../core/api/session";
import { isOpen } from "../model/countdown";
import { openTracker } from "../open-tracker";
import type { Plan } from "../rules/plan";
import * as timers from "../rules/timers";
import { describeTimer } from "../status";
import { duration, tidy } from "../subject";

const id = v.optional(wholeNumber(1));
const repeats = v.optional(wholeNumber(0));

/** Returns the timer that the plan acted on; nothing if it is gone. */
async function timerAfter(session: Session, plan: Plan) {
  const tracker = await openTracker(session);
  let subject: string | undefined;
  const state = await tracker.act((situation) => {
    const events = plan(situation);
    subject = events[0]?.of;
    return events;
  });
  const timer = state.timers.find((one) => one.id === subject);
  return timer ? describeTimer(timer, tracker.now()) : {};
}

const onOne = (description: string, plan: (id?: number) => Plan) =>
  method({ description, params: { id }, run: (given, session) => timerAfter(session, plan(given.id)) });

const withDuration = (description: string, plan: typeof timers.snooze) =>
  method({
    description,
    params: { id, duration },
    run: (given, session) => timerAfter(session, plan(given.id, given.duration)),
  });

export const timerMethods = {
  "timer.list": method({
    description: "The timers, those that have not ended first.",
    params: {},
    async run(_, session) {
      const tracker = await openTracker(session);
      const listed = (await tracker.read()).timers.toSorted((a, b) => Number(isOpen(b)) - Number(isOpen(a)));
      return listed.map((timer) => describeTimer(timer, tracker.now()));
    },
  }),
  "timer.descriptions": method({
    description: "The descriptions of earlier timers, newest first.",
    params: {},
    run: async (_, session) => (await (await openTracker(session)).read()).descriptions,
  }),
  "timer.start": method({
    description: "Starts a timer for a length, or until a time of day.",
    params: { duration, description: optionalText, acknowledge: optionalFlag, repeats },
    run: ({ duration, description = "", acknowledge, repeats }, session) =>
      timerAfter(session, timers.start(duration, tidy(description), acknowledge, repeats)),
  }),
  "timer.pause": onOne("Pauses a timer.", timers.pauseTimer),
  "timer.resume": onOne("Resumes a timer.", timers.resumeTimer),
  "timer.cancel": onOne("Stops a timer, which stays in the list.", timers.cancel),
  "timer.remove": onOne("Takes a timer off the list, cancelling it if it runs.", timers.remove),
  "timer.remove_finished": method({
    description: "Takes every timer that has ended off the list.",
    params: {},
    run: (_, session) => timerAfter(session, timers.removeFinished),
  }),
  "timer.clone": onOne("Starts a timer with the length and description of another.", timers.clone),
  "timer.reschedule": withDuration("Starts a timer again from now, with a new duration.", timers.reschedule),
  "timer.edit": method({
    description: "Changes a timer's description, its repeats, or whether it asks when it ends.",
    params: { id, description: optionalText, acknowledge: v.optional(v.boolean()), repeats },
    run: ({ id, description, acknowledge, repeats }, session) =>
      timerAfter(
        session,
        timers.edit(id, { description: description && tidy(description), acknowledge, repeats }),
      ),
  }),
  "timer.dismiss": onOne("Acknowledges a timer that has ended.", timers.dismiss),
  "timer.snooze": withDuration("Answers a timer that has ended by running it again.", timers.snooze),
};
