import { join } from "node:path";
import { expect, test } from "vitest";
import { commands } from "../../../src/cli/commands";
import { helpFor } from "../../../src/cli/help";
import { route } from "../../../src/cli/parse";
import { isGroup } from "../../../src/core/api/shell/command";
import { configure } from "../../features/time/support";
import { run, twill } from "../../support/shell";
import { home, writeFiles } from "../../support/vault";

function* everyCommand(entry = commands, names = []) {
  yield names;
  for (const [name, inner] of isGroup(entry) ? Object.entries(entry.commands) : []) {
    yield* everyCommand(inner, [...names, name]);
  }
}

test("every command has help that fits 80 columns", async () => {
  for (const names of everyCommand()) {
    const lines = helpFor(route(commands, [...names, "--help"]));
    expect(lines[0]).toContain(["twill", ...names].join(" "));
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  }
  expect(await run([])).toMatchObject({ exit: 0, out: expect.stringContaining("Commands:") });
  expect((await twill("help timer start")).out).toContain("-a, --acknowledge");
  expect((await twill("--version")).out).toMatch(/^twill \d+\.\d+\.\d+\n$/);
});

test.each([
  ["pomodor", 'unknown command "pomodor"; did you mean "pomodoro"?'],
  ["pomodoro constructor", 'unknown pomodoro command "constructor"'],
  ["pomodoro status --formt x", 'unknown flag "--formt"; did you mean "--format"?'],
  ["pomodoro status --format", "--format needs a value"],
  ["pomodoro status --format i3", 'unknown format "i3"'],
  ["pomodoro status --format {left}", "unknown field {left}"],
  ["pomodoro pause now", 'unexpected argument "now"; usage: twill pomodoro pause'],
  ["timer start", "an argument is missing; usage: twill timer start DURATION"],
  ["timer cancel tea", 'must be a whole number, not "tea"'],
  ["call options.get {", "the parameters are not valid JSON"],
])("`twill %s` gets one line and exit status 64", async (line, message) => {
  const { out, err, exit } = await twill(line);
  expect({ out, exit }).toEqual({ out: "", exit: 64 });
  expect(err).toMatch(/^twill: .*\n$/);
  expect(err).toContain(message);
});

test("call prints a method's result, and takes its parameters from a pipe too", async () => {
  expect(JSON.parse((await twill("call pomodoro.status")).out)).toMatchObject({
    state: "idle",
    remaining: 0,
  });
  const piped = await run(["call", "time.report", "-"], { input: '{"range": "2024-02"}' });
  expect(JSON.parse(piped.out)).toMatchObject({ from: "2024-02-01", to: "2024-02-29" });
  expect(await twill("call pomodoro.stat")).toMatchObject({
    exit: 4,
    err: expect.stringContaining("unknown method"),
  });
});

test("methods describes a method or a family, and names the nearest to a typo", async () => {
  expect((await twill("methods note.titl")).out).toMatch(/^note\.title\(path\)\n {2}A note's signature.*\n$/);
  const family = JSON.parse((await twill("methods change. --json")).out);
  expect(family).toContainEqual({
    name: "change.undo",
    params: ["dry_run?", "expect?"],
    description: expect.stringContaining("last change"),
  });
  expect(family.filter(({ name }) => !name.startsWith("change."))).toEqual([]);
  expect(await twill("methods note.fnd")).toMatchObject({
    exit: 4,
    err: expect.stringContaining('"note.find"?'),
  });
});

test("the vault is --dir, else $TWILL_DIR, else the nearest .twill.yaml, else the user's options", async () => {
  writeFiles(home(), { "near/.twill.yaml": "", "near/deep/er/x.md": "" });
  const vault = async (flags, given) => {
    const { out } = await run([...flags, "call", "options.get"], given);
    return JSON.parse(out).options.notes_dir.slice(home().length);
  };
  const [cwd, env] = [`${home()}/near/deep/er`, { TWILL_DIR: "~/env" }];
  expect(await vault(["--dir", "flag"], { cwd, env })).toBe("/near/deep/er/flag");
  expect(await vault([], { cwd, env })).toBe("/env");
  expect(await vault([], { cwd })).toBe("/near");
  expect(await vault([], {})).toBe("/notes");
  configure({ notes_dir: "~/mine" });
  expect(await vault([], {})).toBe("/mine");
});

test("a change that renames nothing counts the notes that it edits", async () => {
  writeFiles(join(home(), "notes"), { "plan.md": "- [ ] Wedge\n" });
  expect((await twill("task toggle plan.md 1 --dry-run")).out).toMatch(/\ndry run: 1 note edited\n$/);
});
