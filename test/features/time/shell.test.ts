import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { json, run, SILENT, TWILL, twill } from "../../support/shell";
import { home, makeVault, repo } from "../../support/vault";
import { configure, hook, logged, output, withWaiter } from "./support";

beforeEach(withWaiter);

test("status exits 1 idle, 0 at work, 2 after a cancel and 3 on a break; the rest is silent", async () => {
  const status = async () => Object.values(await twill("pomodoro status")).join("|");
  expect(await status()).toBe("Idle · 0 finished today\n||1");
  expect(await twill("pomodoro start 10m -c", "the intro")).toEqual(SILENT);
  expect(await status()).toMatch(
    /^Pomodoro 1 of 4: (10:00|09:\d\d) left · the intro · 0 finished today\n\|\|0$/,
  );
  expect(await twill("pomodoro break")).toMatchObject({ exit: 4, out: "" });
  expect(await twill("pomodoro cancel too loud")).toEqual(SILENT);
  expect(await status()).toMatch(/^Idle: the last pomodoro was cancelled at .*\|2$/s);
  expect(await twill("pomodoro break 3")).toEqual(SILENT);
  expect(await status()).toMatch(/^Break: 0[23]:\d\d left.*\|3$/s);
  expect(await twill("pomodoro break finish")).toEqual(SILENT);
  expect(await twill("pomodoro log -d 40 forgot")).toEqual(SILENT);
  expect(await status()).toMatch(/^Idle: the last pomodoro finished at .*\|1$/s);
});

test("annotate reads standard input when it has no text", async () => {
  await twill("pomodoro start");
  await twill("pomodoro interrupt --external the boss");
  expect(await run(["pomodoro", "annotate"], { input: "two\nlines\n" })).toEqual(SILENT);
  expect(await run(["pomodoro", "annotate"])).toEqual({
    out: "",
    err: "twill: the annotation is empty\n",
    exit: 4,
  });
  await twill("pomodoro finish -- -5 degrees");
  expect((await json("pomodoro status")).last).toMatchObject({
    annotations: ["the boss", "two\nlines", "-5 degrees"],
    interruptions: { internal: 0, external: 1 },
  });
});

test("formats serve status bars, and a context stays text in each", async () => {
  const shown = async (format) => (await twill("pomodoro status --format", format)).out;
  expect(await shown("tmux")).toBe("\n");
  await twill("pomodoro start -c", "#(id) %{A:id:} <b>&");
  const { remaining } = await json("pomodoro pause");
  expect(await shown("tmux")).toMatch(/^#\[fg=yellow\]Work 2[45]:\d\d paused#\[default\]\n$/);
  expect(await shown("polybar")).toMatch(/^%\{F#e5c07b\}Work 2[45]:\d\d paused%\{F-\}\n$/);
  expect(await shown("{state} {seconds} {context}")).toBe(`work ${remaining} #(id) %{A:id:} <b>&\n`);
  expect(await shown("tmux:#{host} {context}")).toBe("#{host} ##(id) %{A:id:} <b>&\n");
  expect(await shown("polybar:{context}")).toBe("#(id) ％{A:id:} <b>&\n");
  expect(JSON.parse(await shown("waybar"))).toMatchObject({
    class: "paused",
    tooltip: expect.stringContaining("&#60;b&#62;&#38;"),
  });
});

test("eight racing starts give one pomodoro, and its hooks run once", async () => {
  for (const name of ["before-start-pomodoro", "after-start-pomodoro"])
    hook(name, 'echo $TWILL_HOOK >>"$OUT"');
  const results = await Promise.all(Array.from({ length: 8 }, () => twill("pomodoro start")));
  expect(results.map(({ exit }) => exit).sort()).toEqual([0, 4, 4, 4, 4, 4, 4, 4]);
  expect(results.filter(({ err }) => err.includes("a pomodoro is already running"))).toHaveLength(7);
  expect(logged("period.start")).toHaveLength(1);
  expect(output()).toEqual(["before-start-pomodoro", "after-start-pomodoro"]);
});

test("a before-hook can ask for the status but not change it, and an after-hook can", async () => {
  const self = `'${process.execPath}' '${TWILL}'`;
  hook(
    "before-finish-pomodoro",
    `${self} pomodoro status -f {state} >>"$OUT"; ${self} timer 5 2>>"$OUT"; true`,
  );
  hook("after-finish-pomodoro", `${self} pomodoro break`);
  await twill("pomodoro start 1s");
  await expect.poll(() => logged("period.start")).toHaveLength(2);
  expect(output()).toEqual(["work", "twill: a before-hook cannot change the timers; use an after-hook"]);
  expect((await twill("pomodoro status")).exit).toBe(3);
});

test("timers and Third Time", async () => {
  expect(await twill("timer 1h30m green tea -a")).toEqual(SILENT);
  expect(await twill("timer start 1,5h")).toEqual(SILENT);
  expect((await twill("timer pause")).err).toBe("twill: say which timer: 1, 2\n");
  await twill("timer pause 1");
  await twill("timer edit 2 soup --repeats 3");
  await twill("timer reschedule 2 90s");
  await twill("timer cancel 2");
  const lines = (await twill("timer")).out.split("\n");
  expect(lines[1]).toMatch(/^1 +paused +\d\d:\d\d +- +1:30:00 +1:\d\d:\d\d +yes +green tea$/);
  expect(lines[2]).toMatch(/^2 +cancelled .* 01:30 +00:00 +no +soup \(\+3\)$/);
  expect(await twill("third-time start -c essay")).toEqual(SILENT);
  expect(await twill("third-time status")).toMatchObject({
    exit: 0,
    out: expect.stringContaining("Third Time work"),
  });
  expect(await twill("third-time stop")).toEqual(SILENT);
});

test("import, report and export", async () => {
  const file = join(repo, "test/fixtures/time/paradeiser.json");
  expect((await twill("pomodoro import --dry-run", file)).out).toBe(
    "would import 3 periods; 0 already in the log\n",
  );
  expect(await twill("pomodoro import", file)).toEqual(SILENT);
  expect((await twill("pomodoro report 2013-07")).out).toContain("- 1 pomodoro finished, 1 cancelled\n");
  expect(JSON.parse((await twill("pomodoro export")).out).periods).toHaveLength(3);
  expect((await twill("pomodoro export -f csv")).out).toMatch(/^started,ended,.*\r\n$/s);
});

test("status follows a change of config.yaml, and the command adopts an editor's setup{}", async () => {
  expect((await json("pomodoro status")).next.duration).toBe(1500);
  configure({ pomodoro: { work: 50 }, time: { notifier: false } });
  expect((await json("pomodoro status")).next.duration).toBe(3000);
  const editor = makeVault({}, { pomodoro: { work: 45 }, time: { dir: "~/synced" } });
  await editor.call("pomodoro.log");
  expect(await json("pomodoro start")).toMatchObject({ duration: 2700, round: 2 });
  expect(logged("period.start", join(home(), "synced"))).toHaveLength(1);
});
