// Obsidian's settings in .obsidian/, with those of its Periodic Notes and Tasks plugins.

import * as v from "valibot";
import { HERE } from "../../../core/vault/conventions";
import { inside, type SettingsReader, setting, table, textSetting } from "./reader";

const flag = setting(v.boolean());

const APP = table({
  newFileLocation: setting(v.picklist(["root", "current", "folder"])),
  newFileFolderPath: textSetting,
  attachmentFolderPath: textSetting,
  useMarkdownLinks: flag,
  newLinkFormat: setting(v.picklist(["shortest", "relative", "absolute"])),
});

const PERIODIC = table({ enabled: flag, folder: textSetting, format: textSetting, template: textSetting });

/** The plugin's key, Twill's name for the period, and the format that an empty one stands for. */
const PERIODS = [
  ["daily", "day", "YYYY-MM-DD"],
  ["weekly", "week", "gggg-[W]ww"],
  ["monthly", "month", "YYYY-MM"],
  ["quarterly", "quarter", "YYYY-[Q]Q"],
  ["yearly", "year", "YYYY"],
] as const;

/** By the type of a status. One of any other type is open. */
const STATES = new Map(
  Object.entries({ DONE: "done", IN_PROGRESS: "doing", CANCELLED: "cancelled", NON_TASK: "none" }),
);

const TASKS = table({
  statusSettings: v.optional(
    table({ customStatuses: v.optional(v.array(table({ symbol: textSetting, type: textSetting }))) }),
  ),
  globalFilter: textSetting,
  taskFormat: setting(v.picklist(["tasksPluginEmoji", "dataview"])),
  setDoneDate: flag,
  recurrenceOnNextLine: flag,
});

/** Of two statuses with one symbol the first counts, and a space and `x` keep their meaning. */
function marksOf(statuses: { symbol?: string; type?: string }[] = []) {
  const marks = statuses.flatMap(({ symbol = "", type = "" }) =>
    ["", " ", "x"].includes(symbol) ? [] : [[symbol, STATES.get(type) ?? "open"]],
  );
  return marks.length > 0 ? Object.fromEntries(marks.reverse()) : undefined;
}

/** A template's path starts at the top of the vault. */
function entryPlace({ folder, format, template }: Partial<v.InferOutput<typeof PERIODIC>>, usual: string) {
  inside("format", format);
  const path = inside("template", template);
  return { folder: inside("folder", folder), format: format?.trim() || usual, template: path && `/${path}` };
}

/** A filter is the start of a path, or a `/regular expression/`. Of those, only one that a glob can say is followed. */
function filterGlobs(filter: string): string[] {
  const [, start, source, end] = /^\/(\^?)(.+?)(\$?)\/$/.exec(filter) ?? [];
  if (source === undefined) return filter.trim() === "" ? [] : [filter.endsWith("/") ? filter : `${filter}*`];
  if (/[\\^$*+?()[\]{}|]/.test(source.replace(/\\[^\w*]|\.\*/g, ""))) return [];
  const glob = source.replace(/\\(.)|\.\*/g, (_, escaped = "**") => escaped);
  return [`${start ? "" : "**"}${glob}${end ? "" : "**"}`.replace(/\*{3,}/g, "**")];
}

function readAppFile(reader: SettingsReader): void {
  const file = ".obsidian/app.json";
  reader.json(file, APP, ["new_notes.folder", "attachments_dir", "link_style", "link_path"], (app) => {
    reader.set({
      link_style: app.useMarkdownLinks ? "path" : "wiki",
      link_path: app.newLinkFormat ?? "shortest",
    });
    reader.from(file, ["new_notes.folder"], () => {
      const { newFileLocation: where, newFileFolderPath: path } = app;
      const folder = where === "folder" ? inside("newFileFolderPath", path) : where === "current" ? HERE : "";
      reader.set({ "new_notes.folder": folder });
    });
    reader.from(file, ["attachments_dir"], () => {
      const written = app.attachmentFolderPath ?? "";
      const folder = inside("attachmentFolderPath", written);
      reader.set({ attachments_dir: /^\.(?:\/|$)/.test(written) ? `${HERE}/${folder}` : folder });
    });
  });
}

function readPeriods(reader: SettingsReader): void {
  const option = (period: string) => `journal.periods.${period}`;
  for (const [, period, format] of PERIODS) reader.set({ [option(period)]: entryPlace({}, format) });
  reader.json(".obsidian/daily-notes.json", PERIODIC, [option("day")], (daily) =>
    reader.set({ [option("day")]: entryPlace(daily, "YYYY-MM-DD") }),
  );
  for (const [key, period, format] of PERIODS) {
    const schema = table({ [key]: setting(PERIODIC) });
    reader.json(".obsidian/plugins/periodic-notes/data.json", schema, [option(period)], ({ [key]: own }) => {
      if (own?.enabled) reader.set({ [option(period)]: entryPlace(own, format) });
    });
  }
}

export function readObsidian(reader: SettingsReader): void {
  reader.set({
    file_type: "markdown",
    "names.pattern": "{{title}}",
    "names.is_title": true,
    link_style: "wiki",
    link_anchor: "text",
    link_order: "top",
    "templates.dialect": "obsidian",
  });
  readAppFile(reader);
  readPeriods(reader);
  // No write depends on these, and the file's fault has been told.
  reader.json(".obsidian/app.json", table({ userIgnoreFilters: setting(v.array(v.string())) }), [], (app) =>
    reader.set({ unlisted: app.userIgnoreFilters?.flatMap(filterGlobs) }),
  );
  const templates = table({ folder: textSetting, dateFormat: textSetting, timeFormat: textSetting });
  reader.json(".obsidian/templates.json", templates, ["templates.folder"], (settings) =>
    reader.set({
      "templates.folder": inside("folder", settings.folder) || undefined,
      "templates.date_format": settings.dateFormat,
      "templates.time_format": settings.timeFormat,
    }),
  );
  const decided = ["tasks.filter", "tasks.format", "tasks.done_date", "tasks.next_below"];
  const plugin = ".obsidian/plugins/obsidian-tasks-plugin";
  reader.json(`${plugin}/data.json`, TASKS, decided, (tasks) =>
    reader.set({
      // It has no settings until one is changed.
      "tasks.date_plain":
        ["data", "manifest"].some((name) => reader.text(`${plugin}/${name}.json`) !== undefined) || undefined,
      "tasks.filter": tasks.globalFilter,
      "tasks.format": tasks.taskFormat && (tasks.taskFormat === "dataview" ? "dataview" : "emoji"),
      "tasks.marks": marksOf(tasks.statusSettings?.customStatuses),
      "tasks.done_date": tasks.setDoneDate,
      "tasks.next_below": tasks.recurrenceOnNextLine,
    }),
  );
}
