import * as v from "valibot";
import { method } from "../../../core/api/method";
import { optionalFlag, optionalText } from "../../../core/api/params";
import type { Session } from "../../../core/api/session";
import { openTracker } from "../open-tracker";
import type { Plan } from "../rules/plan";
import * as pomodoro from "../rules/pomodoro";
import * as thirdTime from "../rules/third-time";
import { type Status, statusOf } from "../status";
import { duration, subjectFrom, subjectParams, tidy } from "../subject";

async function statusAfter(session: Session, plan?: Plan): Promise<Status> {
  const tracker = await openTracker(session);
  const state = await (plan ? tracker.act(plan) : tracker.read());
  return statusOf(state, tracker.now(), tracker.settings);
}

const plain = (description: string, plan?: Plan) =>
  method({ description, params: {}, run: (_, session) => statusAfter(session, plan) });

export const pomodoroMethods = {
  "pomodoro.status": plain("The running pomodoro, break or Third Time period, and today's count."),
  "pomodoro.start": method({
    description: "Starts a pomodoro, ending any break.",
    params: { duration: v.optional(duration), ...subjectParams },
    run: async (given, session) =>
      statusAfter(session, pomodoro.start(given.duration, await subjectFrom(given, session))),
  }),
  "pomodoro.pause": plain("Pauses the pomodoro or break.", pomodoro.setPaused(true)),
  "pomodoro.resume": plain("Resumes the pomodoro or break.", pomodoro.setPaused(false)),
  "pomodoro.finish": method({
    description: "Ends the pomodoro now, as finished.",
    params: { annotation: optionalText },
    run: ({ annotation }, session) => statusAfter(session, pomodoro.stop("finished", annotation)),
  }),
  "pomodoro.cancel": method({
    description: "Ends the pomodoro now, as cancelled.",
    params: { annotation: optionalText },
    run: ({ annotation }, session) => statusAfter(session, pomodoro.stop("cancelled", annotation)),
  }),
  "pomodoro.break": method({
    description: "Starts a break: the long one at the end of a cycle, unless `long` says otherwise.",
    params: { duration: v.optional(duration), long: v.optional(v.boolean()) },
    run: (given, session) => statusAfter(session, pomodoro.startBreak(given.duration, given.long)),
  }),
  "pomodoro.finish_break": plain("Ends the break now.", pomodoro.finishBreak),
  "pomodoro.interrupt": method({
    description: "Records an interruption of the work, which goes on.",
    params: { external: optionalFlag, annotation: optionalText },
    run: ({ external, annotation }, session) =>
      statusAfter(session, pomodoro.interrupt(external, annotation)),
  }),
  "pomodoro.annotate": method({
    description: "Adds an annotation to the running work, or else to the last.",
    params: { annotation: v.string() },
    run: ({ annotation }, session) => statusAfter(session, pomodoro.annotate(annotation)),
  }),
  "pomodoro.context": method({
    description: "Replaces the context of the running period; empty text removes it.",
    params: { context: v.string() },
    run: ({ context }, session) => statusAfter(session, pomodoro.setContext(tidy(context))),
  }),
  "pomodoro.log": method({
    description: "Records a pomodoro that was never started, ending now.",
    params: { duration: v.optional(duration), annotation: optionalText, ...subjectParams },
    run: async (given, session) =>
      statusAfter(session, pomodoro.log(given.duration, await subjectFrom(given, session), given.annotation)),
  }),
  "pomodoro.reset": plain("Starts the cycle again from its first pomodoro.", pomodoro.resetCycle),
  "third_time.start": method({
    description: "Starts Third Time with work and an empty bank.",
    params: subjectParams,
    run: async (given, session) => statusAfter(session, thirdTime.start(await subjectFrom(given, session))),
  }),
  "third_time.switch": plain("Goes from Third Time work to a break, or back.", thirdTime.switchOver),
  "third_time.stop": plain("Stops Third Time and clears the bank.", thirdTime.stop),
};
