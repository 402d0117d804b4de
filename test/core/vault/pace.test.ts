import fc from "fast-check";
import { expect, test } from "vitest";
import { sortPaced } from "../../../src/core/vault/pace";

test("a paced sort gives what the built-in one does, ties in their order", async () => {
  const shapes = [
    (at) => at,
    (at) => -at,
    (at) => (at * 7919) % 101,
    (at) => Math.floor(-at / 3000),
    () => 0,
  ];
  const sorts = fc.asyncProperty(fc.nat(12_000), fc.constantFrom(...shapes), async (length, keyAt) => {
    const items = Array.from({ length }, (_, at) => at);
    const compare = (a, b) => keyAt(a) - keyAt(b);
    expect((await sortPaced(items, compare)).join()).toBe(items.toSorted(compare).join());
  });
  await fc.assert(sorts, { seed: 1, numRuns: 40 });
});
