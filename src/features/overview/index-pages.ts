import type { Day } from "date-fns";
import * as v from "valibot";
import { method, wholeNumber } from "../../core/api/method";
import type { Session } from "../../core/api/session";
import { unsavedTexts } from "../../core/change/buffers";
import { Workflow } from "../../core/text/workflow";
import { WEEKDAYS } from "../time/options";
import { indexLine, indexRows, type Row } from "./index-lines";

/** The index whose first page was asked for last, so that its pages agree though the vault changes. */
const snapshots = new WeakMap<Session, { key: string; total: number; rows: Row[] }>();

export const viewMethods = {
  "vault.index": method({
    description:
      "The notes that match a query, as lines of Markdown under headings. " +
      "`offset` and `limit` count lines; later pages continue the listing of the last first page.",
    params: {
      query: v.optional(v.string(), ""),
      sort: v.optional(v.picklist(["date", "title", "tags", "signature", "modified"]), "date"),
      order: v.optional(v.picklist(["asc", "desc"])),
      offset: v.optional(wholeNumber(0), 0),
      limit: v.optional(wholeNumber(0), 1000),
    },
    async run({ query, sort, offset, limit, ...params }, session) {
      const { order = sort === "date" || sort === "modified" ? "desc" : "asc" } = params;
      const [{ vault }, options] = [await session.engine(), await session.options()];
      const key = JSON.stringify([vault.root, query, sort, order]);
      let snapshot = snapshots.get(session);
      if (offset === 0 || snapshot?.key !== key) {
        const notes = await vault.finder.find(query);
        snapshot = { key, total: notes.length, rows: await indexRows(vault, notes, sort, order === "desc") };
        snapshots.set(session, snapshot);
      }
      const workflow = new Workflow(options);
      const lines = snapshot.rows.slice(offset, offset + limit).map((row) => indexLine(row, workflow));
      return {
        root: vault.root,
        sort,
        order,
        total: snapshot.total,
        line_count: snapshot.rows.length,
        lines,
      };
    },
  }),

  "vault.stats": method({
    description:
      "Counts of notes, to-dos and tags, and of new notes on each day of the last year. " +
      "`linked` needs the link graph, or else the text of every note; `links = false` leaves it out.",
    params: { links: v.optional(v.boolean(), true) },
    async run({ links }, session) {
      const { countLinked, nameStatistics } = await import("./statistics");
      const [vault, options] = [await session.vault(), await session.options()];
      const linked = links ? await countLinked(vault, await unsavedTexts(vault, session.editor)) : undefined;
      const weekStart = WEEKDAYS.indexOf(options.time.week_start) as Day;
      return { ...(await nameStatistics(vault, new Workflow(options), new Date(), weekStart)), linked };
    },
  }),
};
