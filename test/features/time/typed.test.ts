import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { UserError } from "../../../src/core/errors";
import { lengthText } from "../../../src/features/time/duration";
import { deadlineOf, lengthOf, splitTyped } from "../../../src/features/time/typed";

afterEach(() => {
  process.env.TZ = "UTC";
});

const NOON = Date.parse("2026-03-02T12:00:00Z");

test.each([
  ["1 hour", 3600, ""],
  ["30 s", 30, ""],
  ["1h 30m roast", 5400, "roast"],
  ["1 hour and 30 minutes and  a nap", 5400, "and  a nap"],
  ["1 hr. 30 min., roast", 3600 + 30 * 60, "roast"],
  ["1 hour, tea", 3600, "tea"],
  ["1 hour, 3 eggs", 3600, "3 eggs"],
  ["1 hour and 3 eggs", 3600, "and 3 eggs"],
  ["2 days sourdough", 2 * 86400, "sourdough"],
  ["5:30 pm train", 5.5 * 3600, "train"],
  ["5.30 P.M. train", 5.5 * 3600, "train"],
  ["5pm", 5 * 3600, ""],
  ["17:30 pm train", 5.5 * 3600, "train"],
  ["12 am", 12 * 3600, ""],
  ["12:30pm", 1800, ""],
  ["25m 3 pages", 1500, "3 pages"],
  ["10 min 20 push-ups", 600, "20 push-ups"],
  ["1h 3 chapters", 3600, "3 chapters"],
  ["1h 30 roast", 5400, "roast"],
  ["25m 3", 1503, ""],
  ["5 3 eggs", 300, "3 eggs"],
  ["5 hourglass", 300, "hourglass"],
  ["5 amps", 300, "amps"],
  ["１６：００\u3000お茶", 4 * 3600, "お茶"],
])("at noon, %j is %d seconds called %j", (line, seconds, description) => {
  const { duration, rest } = splitTyped(line);
  expect([(deadlineOf(duration, NOON) - NOON) / 1000, rest]).toEqual([seconds, description]);
});

test.each(["400 days", "13 am", "5:75 pm", "0 h", "1 month", "500 ms", "1 1/2 hours", "5 o'clock", "5x"])(
  "%j is refused, and not taken for minutes with a name",
  (typed) => {
    expect(() => deadlineOf(splitTyped(`${typed} tea`).duration, NOON)).toThrow(`bad duration "${typed}"`);
  },
);

test("a line without a duration is all text", () => {
  expect(splitTyped(" chapter 2 ")).toEqual({ duration: undefined, rest: "chapter 2" });
});

test.each([
  ["Europe/Berlin", "02:30", "2026-10-25T02:10+02:00", "2026-10-25T02:30+02:00"],
  ["Europe/Berlin", "02:30", "2026-10-25T02:40+02:00", "2026-10-25T02:30+01:00"],
  ["Europe/Berlin", "02:30", "2026-10-25T02:10+01:00", "2026-10-25T02:30+01:00"],
  ["Europe/Berlin", "02:30", "2026-10-25T02:40+01:00", "2026-10-26T02:30+01:00"],
  ["Europe/Berlin", "01:30", "2026-10-25T01:40+02:00", "2026-10-26T01:30+01:00"],
  ["Europe/Berlin", "02:30", "2026-03-29T01:00+01:00", "2026-03-29T03:30+02:00"],
  ["Australia/Lord_Howe", "1:45 am", "2026-04-05T01:50+11:00", "2026-04-05T01:45+10:30"],
  ["America/Santiago", "23:30", "2026-04-04T23:40-03:00", "2026-04-04T23:30-04:00"],
])("around a clock change in %s, %s at %s is %s", (zone, typed, now, expected) => {
  process.env.TZ = zone;
  expect(deadlineOf(typed, Date.parse(now))).toBe(Date.parse(expected));
});

test("any line parts without loss, and is a future deadline or one clear error", () => {
  const pieces = "1|30|99999999999999999999|.|,|:|-| | |\t|h|m|s|d|hour|pm|and|tea|５|\0|\ud800".split("|");
  const property = (parts) => {
    const line = parts.join("");
    const { duration = "", rest } = splitTyped(line);
    expect((duration + rest).replace(/\s/g, "")).toBe(line.replace(/\s/g, ""));
    const length = lengthOf(line);
    // A last bare number goes with the name, unless it is the minutes after hours.
    const [, before = "", number] = /(\S+)\s+([\d５.,]+)\s*$/.exec(line) ?? [];
    const isMinutes = /h(?:our)?s?\.?$/.test(before) && /^[0-5５][\d５]$/.test(number);
    const name = number && !isMinutes ? [number, "tea"] : ["tea"];
    if (length !== undefined) expect(splitTyped(`${line} tea`).rest.split(/\s+/)).toEqual(name);
    if (length % 1000 === 0) expect(lengthOf(lengthText(length))).toBe(length);
    let deadline = NOON + 1;
    try {
      deadline = deadlineOf(line, NOON);
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
    expect(deadline).toBeGreaterThan(NOON);
  };
  fc.assert(fc.property(fc.array(fc.constantFrom(...pieces)), property), { seed: 14, numRuns: 2000 });
});
