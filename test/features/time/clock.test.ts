import { afterEach, expect, test } from "vitest";
import * as pomodoro from "../../../src/features/time/rules/pomodoro";
import * as timers from "../../../src/features/time/rules/timers";
import { deadlineOf, lengthOf } from "../../../src/features/time/typed";
import { HOUR, logged, MINUTE, makeKeeper, messages } from "./support";

afterEach(() => {
  process.env.TZ = "UTC";
});

const start = pomodoro.start(undefined, {});
const NOON = Date.parse("2026-03-02T12:00:00Z");

test.each([
  ["5", 300],
  [2.5, 150],
  ["90s", 90],
  ["1.5h", 5400],
  ["1,5h", 5400],
  ["1h30m", 5400],
  ["1h30", 5400],
  ["2m30", 150],
  [" 1 H 2 min 3 sec ", 3723],
  ["16:00", 4 * 3600],
  ["16:00:30", 4 * 3600 + 30],
  ["9:15", 21.25 * 3600],
  ["12:00", 24 * 3600],
])("at noon, %j ends in %d seconds", (given, seconds) => {
  expect(deadlineOf(given, NOON) - NOON).toBe(seconds * 1000);
});

test.each([
  "",
  "0",
  "-5",
  "5x",
  "h",
  "30m1h",
  "25:00",
  "12:60",
  "1e3",
  "1.2.3",
  "1,000,000",
  "99999999h",
  "5 5",
])("%j gets the accepted forms", (given) => {
  expect(() => deadlineOf(given, NOON)).toThrow("use 5 (minutes), 90s, 1.5h, 1h30m, 16:00 or 16:00:30");
});

test("a time of day is no length", () => {
  expect(lengthOf("16:00")).toBeUndefined();
});

test("a jump of 10 minutes inside a pomodoro only moves it on", async () => {
  const time = await makeKeeper();
  await time.act(start);
  await time.pass(10 * MINUTE);
  expect(await time.status()).toMatchObject({ state: "work", remaining: 900 });
  expect(messages()).toEqual([]);
});

test.each([35 * MINUTE, 9 * HOUR])(
  "a sleep of %d ms ends the phase once, at its deadline",
  async (length) => {
    const time = await makeKeeper({ pomodoro: { auto_advance: true } });
    await time.act(start);
    await time.pass(length);
    await time.pass(HOUR);
    expect(await time.status()).toMatchObject({
      state: "idle",
      today: { finished: 1 },
      last: { elapsed: 1500 },
    });
    expect(messages()).toEqual(["Pomodoro finished at 09:25"]);
    expect(logged("period.start")).toHaveLength(1);
  },
);

test.each([10 * MINUTE, 9 * HOUR])(
  "a clock set back by %d ms gives no negative time and no long wait",
  async (length) => {
    const time = await makeKeeper();
    await time.act(start);
    await time.pass(MINUTE);
    await time.pass(-length);
    expect(await time.status()).toMatchObject({ state: "work", remaining: 1500, elapsed: 0 });
    await time.pass(25 * MINUTE);
    const { state, last } = await time.status();
    expect({ state, elapsed: last.elapsed }).toEqual({ state: "idle", elapsed: 1500 });
    expect(last.ended >= last.started).toBe(true);
  },
);

test("today's count starts again at local midnight, and a pomodoro across it counts on the new day", async () => {
  process.env.TZ = "Asia/Kathmandu";
  const time = await makeKeeper({}, "2026-03-02T23:20:00+05:45");
  await time.act(start);
  await time.pass(30 * MINUTE);
  await time.act(start);
  expect((await time.status()).today.finished).toBe(1);
  await time.pass(11 * MINUTE);
  expect(await time.status()).toMatchObject({ remaining: 14 * 60, today: { finished: 0 } });
  await time.pass(14 * MINUTE);
  expect(await time.status()).toMatchObject({
    today: { finished: 1 },
    last: { ended: "2026-03-03T00:15:00+05:45" },
  });
});

test.each([
  ["2026-03-29T01:50:00+01:00", "2026-03-29T03:15:00+02:00", "2026-03-29T16:00:00+02:00"],
  ["2026-10-25T02:50:00+02:00", "2026-10-25T02:15:00+01:00", "2026-10-25T16:00:00+01:00"],
])(
  "across a daylight-saving change from %s, lengths are real and times of day are local",
  async (from, ended, alarm) => {
    process.env.TZ = "Europe/Berlin";
    const time = await makeKeeper({}, from);
    await time.act(start);
    const state = await time.act(timers.start("16:00", "", false));
    expect(state.timers[0].deadline).toBe(Date.parse(alarm));
    await time.pass(25 * MINUTE);
    expect((await time.status()).last).toMatchObject({ ended, elapsed: 1500 });
  },
);
