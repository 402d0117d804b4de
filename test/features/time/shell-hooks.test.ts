import { spawn } from "node:child_process";
import { once } from "node:events";
import { beforeEach, expect, test } from "vitest";
import { SILENT, TWILL, twill } from "../../support/shell";
import { home, writeFiles } from "../../support/vault";
import { configure, hook, isRunning, output, withWaiter } from "./support";

beforeEach(withWaiter);

test("a hook's background job can write to standard error after the command has exited", async () => {
  hook(
    "after-start-pomodoro",
    '(until [ -e "$OUT.go" ]; do sleep 0.05; done; echo playing >&2; echo alive >>"$OUT") &',
  );
  expect(await twill("pomodoro start")).toEqual(SILENT);
  writeFiles(home(), { "out.go": "" });
  await expect.poll(output).toEqual(["alive"]);
});

test.each(["SIGINT", "SIGHUP"])(
  "a hook that hangs is timed out after %s has ended the command",
  async (signal) => {
    configure({ time: { notifier: false, hook_timeout: "3s" } });
    hook("before-start-pomodoro", 'sleep 60 & echo $! >"$OUT"; wait');
    const command = spawn(process.execPath, [TWILL, "pomodoro", "start"], { stdio: "ignore" });
    await expect.poll(output).toHaveLength(1);
    command.kill(signal);
    expect(await once(command, "exit")).toEqual([null, signal]);
    await expect.poll(() => isRunning(Number(output()[0]))).toBe(false);
    expect((await twill("pomodoro status")).exit).toBe(1);
  },
);
