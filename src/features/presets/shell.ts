import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { columns } from "../../core/api/shell/columns";
import { type Command, DRY_RUN } from "../../core/api/shell/command";

const MARKS = [".twill.yaml", ".obsidian", ".zk", ".foam", "org-roam.db"];

function markedAbove(folder: string): string | undefined {
  if (MARKS.some((mark) => existsSync(join(folder, mark)))) return folder;
  return dirname(folder) === folder ? undefined : markedAbove(dirname(folder));
}

interface Described {
  preset: string;
  path: string;
  rows: string[][];
  problems: string[];
}

export const init: Command = {
  summary: "Follow the app whose vault this is, by writing .twill.yaml",
  args: "[PRESET]",
  flags: DRY_RUN,
  // There is no .twill.yaml yet to mark the vault.
  vaultAround: (folder) =>
    markedAbove(folder) ??
    (readdirSync(folder).some((name) => /\.(?:md|org)$/.test(name)) ? folder : undefined),
  async run({ args: [preset], has, call }) {
    const dry_run = has("dry-run");
    const result = await call<Described>("vault.init", { preset, dry_run });
    const done = `${dry_run ? "would write" : "wrote"} "preset: ${result.preset}" to ${result.path}`;
    return { result, lines: [...columns(result.rows), ...result.problems, done] };
  },
};
