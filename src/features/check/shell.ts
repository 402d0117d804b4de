import { relative } from "node:path";
import { changeCommand } from "../../core/api/shell/change-command";
import { type Command, DRY_RUN, UsageError } from "../../core/api/shell/command";
import type { Preview } from "../../core/change/outcome";
import { count, oneLine } from "../../core/text/words";
import type { Finding } from "./checker";

const fix = changeCommand({ summary: "" }, "vault.fix", ({ has }) => ({ relative: has("relative") }));

/** As compilers print it, which editors and CI systems know how to follow. */
function lineFor({ path, line = 1, col = 1, kind, message }: Finding): string {
  const near = relative(process.cwd(), path);
  return oneLine(`${near.startsWith("..") ? path : near}:${line}:${col}: ${kind}: ${message}`);
}

export const checkCommand: Command = {
  summary: "List dead links and other problems; exit with 1 if there are any",
  flags: {
    fix: { help: "First mend what is certain; `twill undo` takes that back" },
    relative: { help: "With --fix, make every path start from its note" },
    ...DRY_RUN,
  },
  async run(invocation) {
    const { has, call } = invocation;
    if (has("dry-run") && !has("fix")) throw new UsageError("--dry-run goes with --fix");
    if (has("relative") && !has("fix")) throw new UsageError("--relative goes with --fix");
    const fixed = has("fix") ? await fix.run(invocation) : undefined;
    const { mended = 0, edited = 0 } = (fixed?.result ?? {}) as Partial<Preview & { mended: number }>;
    const done = `${count(mended, "stale path")} in ${count(edited, "note")}`;
    const report = has("dry-run")
      ? [...(fixed?.lines ?? []).slice(0, -1), `would mend ${done}`]
      : mended > 0
        ? [`mended ${done}`]
        : [];
    const result = await call<Finding[]>("vault.check");
    const fixable = result.filter((finding) => finding.fixable).length;
    const total = `${count(result.length, "problem")}${fixable > 0 ? `; twill check --fix mends ${fixable}` : ""}`;
    const lines = [...report, ...result.map(lineFor), ...(result.length > 0 ? [total] : [])];
    return { result, lines, exit: result.length > 0 ? 1 : 0 };
  },
};
