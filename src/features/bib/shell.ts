import { resolve } from "node:path";
import { columns } from "../../core/api/shell/columns";
import {
  type Command,
  DRY_RUN,
  type Flag,
  type Group,
  UsageError,
  wholeNumberFrom,
} from "../../core/api/shell/command";
import { notePath, readInput } from "../../core/api/shell/input";
import { oneLine } from "../../core/text/words";

type Problem = { file: string; line: number; message: string };
type Use = { path: string; line: number; col: number; key: string; text: string };
type Summary = { key: string; names: string; year: string; title: string; marks: Record<string, boolean> };
type Found = { total: number; entries: Summary[]; problems: Problem[] };
type Details = {
  reference: string;
  text: string;
  notes: string[];
  files: string[];
  links: string[];
  fields: object;
};
type Placed = { path: string; warnings?: string[] };

const warn = (lines: string[] = []) => {
  for (const line of lines) console.error(`twill: ${oneLine(line)}`);
};
const useLine = ({ path, line, col }: Use, text: string) => oneLine(`${path}:${line}:${col}: ${text}`);
const marksOf = ({ marks }: Summary) =>
  ["note", "file", "link"].map((mark) => (marks[mark] ? mark[0]?.toUpperCase() : "-")).join("");

const NEW_KEY: Record<string, Flag> = {
  "generate-key": { short: "g", help: "Give each entry a key like name2000word" },
};

const listing = (summary: string, preset = ""): Command => ({
  summary,
  args: "[QUERY...]",
  flags: { limit: { value: "N", help: "Print N entries at most" } },
  async run({ args, value, call }) {
    const limit = wholeNumberFrom(value("limit"), "--limit") ?? Number.MAX_SAFE_INTEGER;
    const result = await call<Found>("bib.find", { query: [preset, ...args].join(" "), limit });
    if (result.problems.length > 0) warn(["the bibliography has problems; `twill bib check` lists them"]);
    const rows = result.entries.map((one) =>
      [one.key, marksOf(one), one.names.slice(0, 30), one.year, one.title].map(oneLine),
    );
    return { result, lines: columns(rows) };
  },
});

/** A command that calls a method and prints the path of the file that it made or changed. */
const placing = (
  row: Omit<Command, "run">,
  method: string,
  params: (given: Parameters<Command["run"]>[0]) => object,
): Command => ({
  ...row,
  async run(invocation) {
    const result = await invocation.call<Placed>(method, await params(invocation));
    warn(result.warnings);
    return { result, lines: [result.path] };
  },
});

const reference = (summary: string, method: string) =>
  placing(
    { summary, args: "NOTE KEY...", flags: DRY_RUN },
    method,
    ({ args: [path = "", ...keys], has }) => ({
      path: notePath(path),
      keys,
      dry_run: has("dry-run"),
    }),
  );

export const bibCommands: Group = {
  summary: "The bibliography, citations and literature notes",
  commands: {
    find: listing("Print the entries that match: N has a note, F a file, L a link"),
    noted: listing("Print the entries that have a note", "has:note"),
    unused: listing("Print the entries that no note cites or refers to", "is:unused !is:xdata"),
    show: {
      summary: "Print an entry's reference, fields, notes, files and links",
      args: "KEY",
      flags: { raw: { help: "Print its exact text instead" } },
      async run({ args: [key], has, call }) {
        const result = await call<Details>("bib.get", { key });
        const more = (["notes", "files", "links"] as const).flatMap((kind) =>
          result[kind].map((value) => [`→ ${kind.slice(0, -1)}`, value]),
        );
        const rows = [...Object.entries(result.fields), ...more].map((row) => row.map(oneLine));
        return {
          result,
          lines: has("raw") ? [result.text] : [oneLine(result.reference), "", ...columns(rows)],
        };
      },
    },
    check: {
      summary: "Print malformed entries and dead keys; exit with 1 if there are any",
      async run({ call }) {
        const { problems } = await call<Found>("bib.find", { limit: 0 });
        const dead = await call<Use[]>("bib.dead");
        const lines = [
          ...problems.map(({ file, line, message }) => oneLine(`${file}:${line}: ${message}`)),
          ...dead.map((use) => useLine(use, `unknown key "${use.key}"`)),
        ];
        return { result: { problems, dead }, lines, exit: lines.length > 0 ? 1 : 0 };
      },
    },
    citing: {
      summary: "Print where notes cite an entry",
      args: "KEY",
      async run({ args: [key], call }) {
        const result = await call<Use[]>("bib.citing", { key });
        return { result, lines: result.map((use) => useLine(use, use.text.trim())) };
      },
    },
    note: placing(
      {
        summary: "Create a literature note",
        args: "KEY [TITLE...]",
        flags: { tag: { value: "TAG", short: "t", help: "Add a tag" } },
      },
      "bib.create_note",
      ({ args: [key, ...words], values }) => ({
        key,
        title: words.join(" ") || undefined,
        tags: values("tag"),
      }),
    ),
    refer: reference("Add references to a note", "bib.add_reference"),
    unrefer: reference("Take references off a note", "bib.remove_reference"),
    add: {
      summary: "Add the BibTeX on standard input, and print its keys",
      flags: { ...NEW_KEY, note: { help: "Keep it in a new literature note instead" }, ...DRY_RUN },
      async run(invocation) {
        const { has, call } = invocation;
        const result = await call<{ keys: string[]; warnings: string[] }>("bib.capture", {
          text: await readInput(invocation),
          generate_key: has("generate-key"),
          to: has("note") ? "note" : "bibliography",
          dry_run: has("dry-run"),
        });
        warn(result.warnings);
        return { result, lines: result.keys };
      },
    },
    export: {
      summary: "Print a .bib file for what notes or LaTeX files cite",
      args: "[FILE...]",
      flags: {
        key: { value: "KEY", short: "k", help: "Also this entry" },
        output: { value: "FILE", short: "o", help: "Write to a new file" },
      },
      async run({ args, value, values, call }) {
        if (args.length === 0 && !values("key")) throw new UsageError("name a file, or an entry with --key");
        const output = value("output");
        const params = { paths: args.map(notePath), keys: values("key"), to: output && resolve(output) };
        const result = await call<{ text: string; missing: string[]; warnings: string[] }>(
          "bib.export",
          params,
        );
        warn([...result.missing.map((key) => `unknown key "${key}"`), ...result.warnings]);
        return {
          result,
          lines: output ? [] : [result.text.trimEnd()],
          exit: result.missing.length > 0 ? 1 : 0,
        };
      },
    },
    staged: {
      summary: "Print the PDFs and .bib files that wait to be filed",
      async run({ call }) {
        const result = await call<{ files: Placed[] }>("bib.staged");
        return { result, lines: result.files.map(({ path }) => path) };
      },
    },
    orphans: {
      summary: "Print the PDFs in the papers folder that belong to no entry",
      async run({ call }) {
        const result = await call<string[]>("bib.orphans");
        return { result, lines: result };
      },
    },
    file: placing(
      {
        summary: "File a PDF under a key, or a one-entry .bib file in the bibliography",
        args: "FILE [KEY]",
        flags: { ...NEW_KEY, ...DRY_RUN },
      },
      "bib.file",
      ({ args: [path = "", key], has }) => ({
        path: resolve(path),
        key,
        generate_key: has("generate-key"),
        dry_run: has("dry-run"),
      }),
    ),
    download: placing(
      { summary: "Download an entry's PDF", args: "KEY" },
      "bib.download",
      ({ args: [key] }) => ({ key }),
    ),
    send: placing(
      { summary: "Send an entry's PDF with bib.send_command", args: "KEY" },
      "bib.send",
      ({ args: [key] }) => ({ key }),
    ),
  },
};
