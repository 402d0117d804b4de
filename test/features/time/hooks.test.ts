import fs from "node:fs";
import { expect, test } from "vitest";
import * as pomodoro from "../../../src/features/time/rules/pomodoro";
import * as timers from "../../../src/features/time/rules/timers";
import { hook, isRunning, MINUTE, makeKeeper, output } from "./support";

const start = pomodoro.start(undefined, { context: "$(touch x); 'y'", note: "20260101T000000" });

test("each action runs its before-hook and then its after-hook", async () => {
  const names = [
    ...["start", "interrupt", "cancel"].map((verb) => `${verb}-pomodoro`),
    ...["start-break", "finish-break", "start-pomodoro", "finish-pomodoro"],
    ...["start-timer", "cancel-timer", "start-timer", "finish-timer"],
  ];
  const expected = names.flatMap((name) => [`before-${name}`, `after-${name}`]);
  for (const name of expected) hook(name, 'echo "$TWILL_HOOK" >>"$OUT"');
  const time = await makeKeeper();
  const { interrupt, stop, startBreak, finishBreak } = pomodoro;
  for (const plan of [start, interrupt(true), stop("cancelled"), startBreak(), finishBreak, start])
    await time.act(plan);
  await time.pass(25 * MINUTE);
  for (const plan of [timers.start("5", "", false), timers.cancel(), timers.clone()]) await time.act(plan);
  await time.pass(5 * MINUTE);
  expect(output()).toEqual(expected);
});

test("hooks get Twill's variables and Paradeiser's", async () => {
  for (const name of ["before-finish-pomodoro", "after-start-break"])
    hook(name, 'env | grep -E "^(PAR|TWILL)_" >"$OUT"');
  const variables = () => Object.fromEntries(output().map((line) => line.split(/=(.*)/s, 2)));
  const time = await makeKeeper();
  await time.act(start);
  await time.pass(10 * MINUTE);
  await time.act(pomodoro.stop("finished", "went well"));
  expect(variables()).toMatchObject({
    PAR_TITLE: "$(touch x); 'y'",
    PAR_POMODORO_ID: "1",
    PAR_POMODORO_STARTED_AT: "09:00",
    TWILL_KIND: "work",
    TWILL_NOTE: "20260101T000000",
    TWILL_STARTED_AT: "2026-03-02T09:00:00+00:00",
    TWILL_ELAPSED: "600",
    TWILL_ANNOTATION: "went well",
  });
  await time.act(pomodoro.startBreak());
  expect(variables()).toMatchObject({
    PAR_BREAK_ID: "2",
    PAR_BREAK_STARTED_AT: "09:10",
    TWILL_DURATION: "300",
  });
  expect(variables()).not.toHaveProperty("PAR_POMODORO_ID");
});

test("a failing before-hook stops the whole action and is named", async () => {
  const time = await makeKeeper();
  await time.act(pomodoro.startBreak());
  const path = hook("before-start-pomodoro", "echo noise; echo 'in a meeting' >&2; exit 3");
  hook("after-start-pomodoro", 'echo ran >>"$OUT"');
  await expect(time.act(start)).rejects.toThrow(
    "hook before-start-pomodoro failed (exit status 3): in a meeting",
  );
  expect([(await time.status()).state, output()]).toEqual(["break", []]);
  fs.writeFileSync(path, "#!/no/such/shell\n");
  await expect(time.act(start)).rejects.toThrow(
    "hook before-start-pomodoro does not start (check its #! line)",
  );
  fs.chmodSync(path, 0o644);
  await time.act(start);
  expect(output()).toEqual(["ran"]);
});

test("a hook that hangs is timed out, with what it started", async () => {
  hook("before-start-pomodoro", 'sleep 60 & echo $! >"$OUT"; wait');
  const time = await makeKeeper({ time: { hook_timeout: "2s" } });
  await expect(time.act(start)).rejects.toThrow("hook before-start-pomodoro timed out after 2s");
  await expect.poll(() => isRunning(Number(output()[0]))).toBe(false);
});

test("a hook's background job is not waited for", async () => {
  hook("before-start-pomodoro", 'sleep 60 & echo $! >"$OUT"');
  await (await makeKeeper()).act(start);
  expect(process.kill(Number(output()[0]))).toBe(true);
});

test("no hook stops a deadline, but one can stop what would follow it", async () => {
  for (const name of ["before-finish-pomodoro", "after-finish-pomodoro", "before-start-break"])
    hook(name, "exit 1");
  const time = await makeKeeper({ pomodoro: { auto_advance: true } });
  await time.act(start);
  await time.pass(25 * MINUTE);
  expect(await time.status()).toMatchObject({ state: "idle", today: { finished: 1 } });
  expect(time.warnings.map((line) => line.split(" ")[1])).toEqual([
    "before-finish-pomodoro",
    "before-start-break",
    "after-finish-pomodoro",
  ]);
});
