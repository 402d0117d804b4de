import { relative } from "node:path";
import type { Outcome, Preview } from "../../change/outcome";
import { count, oneLine } from "../../text/words";
import { type Command, DRY_RUN, type Invocation } from "./command";

function previewLines({ root, renames, created, deleted, edits, skipped, read_only }: Preview): string[] {
  const name = (path: string) => relative(root, path);
  const changedLines = edits.flatMap(({ path, hunks }) =>
    hunks.flatMap(({ line, before, after }) => [
      `${name(path)}:${line}`,
      ...before.map((text) => `- ${text}`),
      ...after.map((text) => `+ ${text}`),
    ]),
  );
  return [
    ...renames.map(({ from, to }) => `${name(from)} -> ${name(to)}`),
    ...created.map((path) => `create ${name(path)}`),
    ...deleted.map((path) => `delete ${name(path)}`),
    ...changedLines,
    ...read_only.map((path) => `${name(path)} is read-only, and is edited all the same`),
    ...skipped.map(({ path, reason }) => `skip ${name(path)} (${reason})`),
  ].map(oneLine);
}

const countsOf = ({ renamed, links, edited }: Outcome) =>
  renamed + links === 0 && edited > 0
    ? `${count(edited, "note")} edited`
    : `${count(renamed, "file")} renamed, ${count(links, "link")} rewritten`;

/** A command for a method that changes the vault: `--dry-run` prints the plan, and otherwise `report` does. */
export function changeCommand(
  row: Omit<Command, "run"> & { report?: (outcome: Outcome & { path?: string }) => string },
  method: string,
  params: (invocation: Invocation) => object = () => ({}),
): Command {
  const { report = (outcome) => `${outcome.description}: ${countsOf(outcome)}` } = row;
  return {
    ...row,
    flags: { ...row.flags, ...DRY_RUN },
    async run(invocation) {
      const dry_run = invocation.has("dry-run");
      const result = await invocation.call<Preview>(method, { ...params(invocation), dry_run });
      return {
        result,
        lines: dry_run ? [...previewLines(result), `dry run: ${countsOf(result)}`] : [report(result)],
      };
    },
  };
}
