import { expect, test } from "vitest";
import * as timers from "../../../src/features/time/rules/timers";
import { describeTimer } from "../../../src/features/time/status";
import { HOUR, MINUTE, makeKeeper, messages } from "./support";

async function listed(time) {
  const described = (await time.read()).timers.map((timer) => describeTimer(timer, time.clock.now));
  return described.map(({ id, state, remaining, description }) =>
    `${id} ${state} ${remaining} ${description}`.trim(),
  );
}

test("timers run side by side and end in the order of their deadlines", async () => {
  const time = await makeKeeper();
  await time.act(timers.start("10", "pasta", false));
  await time.act(timers.start("90s", "", false));
  await time.act(timers.start("16:00", "call", false));
  await time.pass(HOUR);
  expect(await listed(time)).toEqual(["1 finished 0 pasta", "2 finished 0", "3 running 21600 call"]);
  expect(messages()).toEqual(["Timer 2 (1m 30s) finished at 09:01", 'Timer "pasta" (10m) finished at 09:10']);
});

test("pause, clone, reschedule, edit, cancel and remove", async () => {
  const time = await makeKeeper();
  await time.act(timers.start("5", "tea", false));
  await time.pass(MINUTE);
  await time.act(timers.pauseTimer());
  await time.act(timers.clone(1));
  await time.pass(2 * MINUTE);
  expect(await listed(time)).toEqual(["1 paused 240 tea", "2 running 180 tea"]);
  await time.act(timers.resumeTimer());
  await time.act(timers.reschedule(2, "1h"));
  await time.act(timers.edit(2, { description: "bread" }));
  await time.act(timers.cancel(1));
  expect(await listed(time)).toEqual(["1 cancelled 0 tea", "2 running 3600 bread"]);
  await expect(time.act(timers.cancel(1))).rejects.toThrow("timer 1 is not running");
  await time.act(timers.removeFinished);
  await expect(time.act(timers.clone(1))).rejects.toThrow("there is no timer 1");
  expect(await time.act(timers.remove(2))).toMatchObject({ timers: [], descriptions: ["bread", "tea"] });
});

test("a timer marked acknowledge rings until it is dismissed, and again after a snooze", async () => {
  const time = await makeKeeper();
  await time.act(timers.start("5", "oven", true));
  await expect(time.act(timers.dismiss())).rejects.toThrow("no timer is waiting for an answer");
  await time.pass(5 * MINUTE);
  expect(await listed(time)).toEqual(["1 ringing 0 oven"]);
  await time.act(timers.snooze(1, "2"));
  expect(await listed(time)).toEqual(["1 running 120 oven"]);
  await time.pass(2 * MINUTE);
  await time.act(timers.dismiss());
  expect(await listed(time)).toEqual(["1 finished 0 oven"]);
});

test("a repeating timer runs again, once after a sleep, and rings only at its last end", async () => {
  const time = await makeKeeper();
  await time.act(timers.start("20", "stretch", true, 2));
  for (const length of [20 * MINUTE, 9 * HOUR]) {
    await time.pass(length);
    expect(await listed(time)).toEqual(["1 running 1200 stretch"]);
  }
  await time.pass(20 * MINUTE);
  expect(await listed(time)).toEqual(["1 ringing 0 stretch"]);
  expect(messages()).toHaveLength(3);
});
