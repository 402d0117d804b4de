import { lightFormat } from "date-fns/lightFormat";
import * as v from "valibot";
import { changeMethod } from "../../core/api/change-method";
import { method } from "../../core/api/method";
import { recordFor, reverseIntent } from "../../core/change/intents/reverse";
import { findBacklinks } from "../../core/vault/backlinks";
import { nameFiles } from "../../core/vault/labels";

export const changeMethods = {
  "note.delete": changeMethod({
    description:
      "Deletes files, keeping them for undo. The result lists the `backlinks` that this leaves dead.",
    params: { paths: v.pipe(v.array(v.string()), v.nonEmpty("must name a file")) },
    async intend({ paths }, { vault, unsaved }) {
      const deletes = [...new Set(paths.map((path) => vault.locate(path)))];
      const going = new Set(deletes.map((path) => vault.absolute(path)));
      const backlinks = (await findBacklinks(vault, deletes, unsaved)).filter(({ path }) => !going.has(path));
      const description = `delete ${nameFiles(deletes)}`;
      return { description, deletes, result: { backlinks } };
    },
  }),

  "change.undo": changeMethod({
    description: "Takes back the vault's last change.",
    params: {},
    intend: (_, situation) => reverseIntent(situation, "undo"),
  }),

  "change.redo": changeMethod({
    description: "Makes the last undone change again.",
    params: {},
    intend: (_, situation) => reverseIntent(situation, "redo"),
  }),

  "change.forget": method({
    description:
      "Drops the change that undo would take back, and keeps its effects, so that undo reaches older ones.",
    params: {},
    async run(_, session) {
      const engine = await session.engine();
      return engine.locked(async () => {
        const record = await recordFor(engine.journal, "undo");
        await engine.journal.forget(record);
        return { description: record.description };
      });
    },
  }),

  "change.history": method({
    description: "The vault's last 50 changes, newest first.",
    params: {},
    async run(_, session) {
      const history = [];
      for await (const record of (await session.engine()).journal.records()) {
        const { description, time, undone, links, moves, edits } = record;
        const when = lightFormat(new Date(time), "yyyy-MM-dd HH:mm");
        history.push({ description, time, when, undone, renamed: moves.length, edited: edits.length, links });
      }
      return history;
    },
  }),
};
