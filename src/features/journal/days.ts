import { getDaysInMonth } from "date-fns/getDaysInMonth";
import { lightFormat } from "date-fns/lightFormat";
import type { Options } from "../../core/api/options";
import { WEEKDAYS } from "../../core/api/options/week";
import type { Engine } from "../../core/change/engine";
import { UserError } from "../../core/errors";
import type { Vault } from "../../core/vault/vault";
import { draftEntry, entriesOf } from "./entries";

const dayOf = (moment: Date) => lightFormat(moment, "yyyy-MM-dd");

export async function entryOfDay(engine: Engine, options: Options, moment: Date) {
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
}

export async function adjacentEntry(
  vault: Vault,
  options: Options,
  direction: "previous" | "next",
  path?: string,
) {
  const entries = await entriesOf(vault, options);
  const [file, today] = [path && vault.pathOf(path), dayOf(new Date())];
  const at = entries.findIndex((entry) => entry.file === file);
  const fromToday =
    direction === "next"
      ? entries.find(({ day }) => day > today)
      : entries.findLast(({ day }) => day < today);
  const found = at < 0 ? fromToday : entries[at + (direction === "next" ? 1 : -1)];
  if (!found) throw new UserError(`there is no ${direction === "next" ? "later" : "earlier"} journal entry`);
  return { path: vault.absolute(found.file), date: found.day };
}

export async function monthAround(vault: Vault, options: Options, moment: Date) {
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
}
