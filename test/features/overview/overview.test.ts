import fs from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { makeVault } from "../../support/vault";

const sortable = {
  "20260101T000000==10--beta__z.md": "",
  "20260102T000000==2--émile.md": "",
  "20260103T000000--alpha__a.md": "",
};

test.each([
  [{}, "2026-01-03 Alpha 2026-01-02 Émile 2026-01-01 Beta"],
  [{ order: "asc" }, "2026-01-01 Beta 2026-01-02 Émile 2026-01-03 Alpha"],
  [{ sort: "title" }, "A Alpha B Beta E Émile"],
  [{ sort: "tags", order: "desc" }, "z Beta a Alpha No tags Émile"],
  [{ sort: "signature" }, "2 Émile 10 Beta No signature Alpha"],
  [{ sort: "modified" }, "1970-01-03 Beta 1970-01-02 Émile 1970-01-01 Alpha"],
  [{ query: "_z" }, "2026-01-01 Beta"],
])("the index with %j", async (params, expected) => {
  const vault = makeVault(sortable);
  for (const [n, name] of Object.keys(sortable).entries())
    fs.utimesSync(vault.path(name), 0, (2 - n) * 86400);
  const { lines } = await vault.call("vault.index", params);
  expect(lines.flatMap(({ text }) => /^## (.*)|\[(.*)\]/.exec(text)?.slice(1).join("") ?? []).join(" ")).toBe(
    expected,
  );
});

test("the index's pages agree though a note comes between them", async () => {
  const vault = makeVault(sortable);
  const whole = await vault.call("vault.index");
  vault.write({ "20260104T000000--new.md": "" });
  expect((await vault.call("vault.index", { offset: 5 })).lines).toEqual(whole.lines.slice(5));
});

test("statistics count notes, links between notes, and months across a new year", async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date("2026-01-31T12:00") });
  onTestFinished(() => void vi.useRealTimers());
  const vault = makeVault({
    "20260130T000000--a__todo_x.md": "[b](20251231T000000--b__done_x.md)",
    "20251231T000000--b__done_x.md": "",
    "20251231T000001--c.md": "`[a](20260130T000000--a__todo_x.md)` ![](p.png) [](20251231T000001--c.md)",
    "20250130T000000--d.md": "[gone](gone.md)",
    "p.png": "",
  });
  const stats = await vault.call("vault.stats");
  expect(stats).toMatchObject({
    total: 4,
    notes: 2,
    todo: 1,
    done: 1,
    tags: 3,
    linked: 2,
    this_month: 1,
    last_month: 2,
  });
  expect(stats.top_tags[0]).toEqual({ tag: "x", count: 2 });
  expect(stats.days[0].day).toBe("2025-01-27");
  expect(stats.days.filter(({ count }) => count > 0)).toEqual([
    { day: "2025-01-30", count: 1 },
    { day: "2025-12-31", count: 2 },
    { day: "2026-01-30", count: 1 },
  ]);
  await vault.call("vault.ready");
  expect(await vault.call("vault.stats")).toEqual(stats);
  vault.write({ "20250130T000000--d.md": "[[20251231T000001--c]]" });
  expect((await vault.call("vault.stats")).linked).toBe(4);
});

test("a note that only another's second link leads to counts as linked, with the graph and without", async () => {
  const vault = makeVault({
    "a.md": "[[gone]] [[b]] [[c]]",
    "b.md": "",
    "c.md": "",
    "alone.md": "[[alone]]",
  });
  expect((await vault.call("vault.stats")).linked).toBe(3);
  await vault.call("vault.ready");
  expect((await vault.call("vault.stats")).linked).toBe(3);
});
