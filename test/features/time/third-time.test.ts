import { expect, test } from "vitest";
import * as pomodoro from "../../../src/features/time/rules/pomodoro";
import { start, stopAt, switchAt } from "../../../src/features/time/rules/third-time";
import { HOUR, MINUTE, makeKeeper, messages } from "./support";

test("work earns a third as break, unused break is banked, and stop clears the bank", async () => {
  const time = await makeKeeper();
  await time.act(start({ context: "essay" }));
  await time.pass(30 * MINUTE);
  expect(await time.status()).toMatchObject({ state: "work", elapsed: 1800, bank: 600 });
  await time.act(switchAt());
  await time.pass(4 * MINUTE);
  expect(await time.status()).toMatchObject({ state: "break", remaining: 360, context: "essay" });
  await time.act(switchAt());
  await time.pass(9 * MINUTE);
  expect(await time.status()).toMatchObject({ state: "work", bank: 540, context: "essay" });
  await time.act(stopAt());
  await time.act(start({}));
  expect(await time.status()).toMatchObject({ bank: 0, today: { finished: 0 } });
});

test("when the break runs out work resumes, from the waking if the laptop slept", async () => {
  const time = await makeKeeper({ third_time: { fraction: "1/4" } });
  await time.act(start({}));
  await time.pass(20 * MINUTE);
  await time.act(switchAt());
  await time.pass(9 * HOUR);
  expect(await time.status()).toMatchObject({ state: "work", elapsed: 0, bank: 0 });
  expect(messages()).toEqual(["Break finished at 09:25; work has started"]);
});

test("Third Time and a pomodoro exclude each other", async () => {
  const time = await makeKeeper();
  await expect(time.act(switchAt())).rejects.toThrow("Third Time is not running");
  await time.act(pomodoro.start(undefined, {}));
  await expect(time.act(start({}))).rejects.toThrow("a pomodoro is already running");
  await time.act(pomodoro.stop("finished"));
  await time.act(start({}));
  await expect(time.act(pomodoro.start(undefined, {}))).rejects.toThrow(
    "Third Time is running; stop it first",
  );
  await expect(time.act(pomodoro.setPaused(true))).rejects.toThrow("Third Time has no pause");
});
