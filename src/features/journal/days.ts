import { getDaysInMonth } from "date-fns/getDaysInMonth";
import { lightFormat } from "date-fns/lightFormat";
import * as v from "valibot";
import { method, optionalText } from "../../core/api/method";
import type { Session } from "../../core/api/session";
import { describeError, UserError } from "../../core/errors";
import { readDate } from "../../core/text/typed-date";
import { WEEKDAYS } from "../time/options";
import { draftEntry, entriesOf } from "./entries";

const date = v.optional(v.string(), "today");
const dayOf = (moment: Date) => lightFormat(moment, "yyyy-MM-dd");

async function copyPomodoros(session: Session): Promise<number> {
  // The time log is one for all vaults, so one journal gets it.
  if (session.silo || !(await session.options()).journal.pomodoros) return 0;
  return (await import("./pomodoros")).copyPomodoros(session);
}

export const journalMethods = {
  "journal.entry": method({
    description: "A day's journal entry, which is created if there is none. Of several, the first.",
    params: { date },
    async run(params, session) {
      const [moment, options, engine] = [
        readDate(params.date),
        await session.options(),
        await session.engine(),
      ];
      await copyPomodoros(session).catch((error) => session.editor.notify(describeError(error), "warn"));
      const { vault } = engine;
      const existing = async () =>
        (await entriesOf(vault, options)).find(({ day }) => day === dayOf(moment))?.file;
      let file = await existing();
      let fresh = {};
      if (!file) {
        await engine.run(
          async (situation) => {
            // Another editor may have made it meanwhile.
            file = await existing();
            if (file) return { description: "keep the journal" };
            const { path, file: content, ...place } = await draftEntry(situation, options, moment);
            [file, fresh] = [path, { created: true, ...place }];
            return { description: `create ${path}`, creates: new Map([[path, content]]) };
          },
          { undoable: false },
        );
      }
      return { path: vault.absolute(file ?? ""), created: false, ...fresh };
    },
  }),

  "journal.adjacent": method({
    description: "The entry before or after the one at `path`; from any other file, before or after today.",
    params: { direction: v.picklist(["previous", "next"]), path: optionalText },
    async run({ direction, path }, session) {
      const vault = await session.vault();
      const entries = await entriesOf(vault, await session.options());
      const [file, today] = [path && vault.pathOf(path), dayOf(new Date())];
      const at = entries.findIndex((entry) => entry.file === file);
      const fromToday =
        direction === "next"
          ? entries.find(({ day }) => day > today)
          : entries.findLast(({ day }) => day < today);
      const found = at < 0 ? fromToday : entries[at + (direction === "next" ? 1 : -1)];
      if (!found)
        throw new UserError(`there is no ${direction === "next" ? "later" : "earlier"} journal entry`);
      return { path: vault.absolute(found.file), date: found.day };
    },
  }),

  "journal.month": method({
    description:
      "The month around a date: its length, the blank days before it in its first week, and its entries.",
    params: { date },
    async run(params, session) {
      const [moment, vault, options] = [
        readDate(params.date),
        await session.vault(),
        await session.options(),
      ];
      const weekStart = WEEKDAYS.indexOf(options.time.week_start);
      const month = dayOf(moment).slice(0, 8);
      return {
        date: dayOf(moment),
        days: getDaysInMonth(moment),
        offset: (moment.getDay() - moment.getDate() + 1 - weekStart + 42) % 7,
        week_start: options.time.week_start,
        entries: (await entriesOf(vault, options))
          .filter(({ day }) => day.startsWith(month))
          .map(({ file, day }) => ({ date: day, path: vault.absolute(file) })),
      };
    },
  }),

  "journal.add_pomodoros": method({
    description:
      "With `journal.pomodoros` set, appends the finished pomodoros that the journal has not had yet.",
    params: {},
    run: async (_, session) => ({ added: await copyPomodoros(session) }),
  }),
};
