import { expect, test } from "vitest";
import { idAt } from "../../../src/core/text/identifier";
import { readDate } from "../../../src/core/text/typed-date";

const THURSDAY = new Date("2026-05-14T14:30:22");

test.each([
  ["2026-03-04", "20260304T000000"],
  ["Today", "20260514T143022"],
  [" yesterday", "20260513T143022"],
  ["tomorrow", "20260515T143022"],
  ["-3d", "20260511T143022"],
  ["+2w", "20260528T143022"],
  ["-1m", "20260414T143022"],
  ["-1y", "20250514T143022"],
  ["mon", "20260511T143022"],
  ["thursday", "20260514T143022"],
  ["friday", "20260508T143022"],
  ["last thursday", "20260507T143022"],
  ["next thursday", "20260521T143022"],
  ["next friday", "20260515T143022"],
  ["25/03/2026", "20260325T000000"],
  ["3/25/2026 9:05", "20260325T090500"],
  ["04.04.2026", "20260404T000000"],
])("%s", (typed, id) => expect(idAt(readDate(typed, THURSDAY))).toBe(id));

test("a date with two readings names both", () => {
  expect(() => readDate("03/04/2026")).toThrow('"03/04/2026" is ambiguous; write 2026-03-04 or 2026-04-03');
});

test.each(["", "soon", "31/31/2026", "2026-02-30", "+9999y", "constructor"])("%j is no date", (typed) => {
  expect(() => readDate(typed)).toThrow("is not a date");
});
