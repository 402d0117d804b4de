import fs from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { notifierCommand } from "../../../src/features/time/run/alerts";
import { waiterPid } from "../../../src/features/time/run/waiter-process";
import { json, run, SILENT, twill } from "../../support/shell";
import { home, makeVault, writeFiles } from "../../support/vault";
import {
  configure,
  HOUR,
  hook,
  isRunning,
  logged,
  MINUTE,
  messages,
  output,
  script,
  withWaiter,
} from "./support";

beforeEach(withWaiter);

const RECORD = 'echo "$(basename "$0") $*" >>"$OUT"';

async function waiterEnds(pid = waiterPid()) {
  await expect.poll(() => isRunning(pid)).toBe(false);
}

/** Moves the wall clock of every Node that gets `env`, while their timeouts run on, as a sleep does. */
function movableClock() {
  const offset = join(home(), "offset");
  const shim = `const real = Date.now; Date.now = () => real() + Number(require("fs").readFileSync(${JSON.stringify(offset)}, "utf8"));`;
  writeFiles(home(), { offset: "0", "clock.cjs": shim });
  const jump = (length) => {
    fs.writeFileSync(`${offset}.new`, String(length));
    fs.renameSync(`${offset}.new`, offset);
  };
  return { jump, env: { NODE_OPTIONS: `--require ${JSON.stringify(join(home(), "clock.cjs"))}` } };
}

test("with no editor open, an ending is recorded, announced and hooked once, and the waiter exits", async () => {
  script("bin/notify-send", RECORD);
  script("bin/osascript", 'echo "notify-send --urgency=critical --app-name=Twill -- $7" >>"$OUT"');
  hook("after-finish-timer", RECORD);
  configure({
    time: { urgency: "critical", player: [script("bin/play", RECORD), "-q"], end_sound: "~/bell.wav" },
  });
  const env = { PATH: `${home()}/bin:${process.env.PATH}` };
  expect(await run(["timer", "2s", "--", "-t $(tea)"], { env })).toEqual(SILENT);
  await waiterEnds();
  await expect
    .poll(() => output().sort())
    .toEqual([
      "after-finish-timer ",
      'notify-send --urgency=critical --app-name=Twill -- Timer "-t $(tea)" (2s) finished',
      `play -q ${home()}/bell.wav`,
    ]);
  expect(logged("timer.end")).toHaveLength(1);
});

test("on macOS the message is an argument of the script, not a part of it", () => {
  const command = notifierCommand({ notifier: true }, 'say "hi"', "darwin");
  expect(command.filter((word) => word.includes("hi"))).toEqual(['say "hi"']);
  expect(command[0]).toBe("osascript");
});

test("a missing notifier or player is no error", async () => {
  configure({
    time: { notifier: "~/no-notifier", player: "~/no-player", end_sound: "~/a", tick_sound: "~/b" },
  });
  await twill("pomodoro start 2s");
  await waiterEnds();
  expect(messages()).toEqual(["Pomodoro finished; time for a break"]);
});

test("work ticks, and a pause lets the waiter go", async () => {
  configure({ time: { notifier: false, player: script("play", RECORD), tick_sound: "/tick.wav" } });
  await twill("pomodoro start");
  const pid = waiterPid();
  await expect.poll(() => output().slice(0, 2)).toEqual(["play /tick.wav", "play /tick.wav"]);
  await twill("pomodoro pause");
  await waiterEnds(pid);
});

test.each([10 * MINUTE, 9 * HOUR])(
  "after a sleep of %d ms the waiter ends the pomodoro once",
  async (length) => {
    configure({ pomodoro: { auto_advance: true }, time: { notifier: script("notify", RECORD) } });
    const { jump, env } = movableClock();
    await run(["pomodoro", "start", "5"], { env });
    const pid = waiterPid();
    jump(length);
    await waiterEnds(pid);
    await expect
      .poll(output)
      .toEqual([expect.stringMatching(/^notify Twill Pomodoro finished at .*\d\d:\d\d$/)]);
    const [start, ...invented] = logged("period.start");
    expect(invented).toEqual([]);
    expect(logged("period.end")).toMatchObject([{ at: start.deadline, outcome: "finished" }]);
  },
);

test("a hanging after-hook delays no other ending, and is named", async () => {
  configure({ time: { notifier: false, hook_timeout: "4s" } });
  hook("after-finish-pomodoro", "sleep 60");
  const { call } = makeVault();
  await call("timer.start", { duration: "1h" });
  await call("pomodoro.start", { duration: "1s" });
  await call("timer.reschedule", { duration: "2s" });
  await waiterEnds();
  expect(messages()).toEqual([
    "Pomodoro finished; time for a break",
    "Timer 1 (2s) finished",
    "hook after-finish-pomodoro timed out after 4s",
  ]);
});

test("status starts a new waiter when the old one was lost, and a waiter ends when its folder goes", async () => {
  await twill("pomodoro start");
  const first = waiterPid();
  process.kill(first, "SIGKILL");
  await expect.poll(async () => (await json("pomodoro status")) && waiterPid()).not.toBe(first);
  const second = waiterPid();
  expect(isRunning(second)).toBe(true);
  fs.rmSync(process.env.XDG_STATE_HOME, { recursive: true });
  await waiterEnds(second);
  expect(fs.existsSync(process.env.XDG_STATE_HOME)).toBe(false);
});
