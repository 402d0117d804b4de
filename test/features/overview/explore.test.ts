import { expect, test } from "vitest";
import { makeVault } from "../../support/vault";

test("orphans are the notes that no other links to, with the graph and without", async () => {
  const vault = makeVault({ "a.md": "[[b]] [[a]]", "b.md": "", "c.md": "`[[a]]`", "p.png": "" });
  const orphans = async (params = {}) =>
    (await vault.call("note.orphans", params)).notes
      .map(({ path }) => path.slice(vault.dir.length + 1))
      .sort();
  expect(await orphans()).toEqual(["a.md", "c.md"]);
  await vault.call("vault.ready");
  expect(await orphans({ attachments: true })).toEqual(["a.md", "c.md", "p.png"]);
  vault.write({ "b.md": "[[c]]" });
  await vault.call("vault.ready");
  expect(await orphans()).toEqual(["a.md"]);
});

test("a random note matches the query, and is another than the current one", async () => {
  const vault = makeVault({ "a__x.md": "", "b__x.md": "", "c__x.md": "", "d.md": "" });
  const seen = new Set();
  for (let turn = 0; turn < 60; turn++)
    seen.add((await vault.call("note.random", { query: "_x", except: "a__x.md" })).path);
  expect(seen).toEqual(new Set([vault.path("b__x.md"), vault.path("c__x.md")]));
  await expect(vault.call("note.random", { query: "zz" })).rejects.toThrow('no note matches "zz"');
});
