import { expect, test } from "vitest";
import { formatSequence, parseSequence, SCHEMES } from "../../../src/features/sequence/signature";
import { undoable } from "../../support/changes";
import { cases, makeVault } from "../../support/vault";

test("every scheme is read and written as denote-sequence does it", () => {
  for (const row of cases("denote-sequence.jsonl"))
    for (const from of SCHEMES)
      for (const to of SCHEMES) expect(formatSequence(parseSequence(row[from]), to)).toBe(row[to]);
});

test("the delimiter may stand anywhere, and other signatures are no sequences", () => {
  for (const signature of ["1=za=3=b", "1za3=b", "1=z=a3b"])
    expect(parseSequence(signature)).toEqual([1, 27, 3, 2]);
  for (const signature of ["a1", "1ab", "0", "1=0", "smith2020", "2020smith", ""])
    expect(parseSequence(signature)).toBeUndefined();
});

const SIGNATURES = ["1", "1a", "1a1", "1a2", "1a10", "1z", "1za", "2", "10"];
const name = (signature, as = signature) => `202601${11 + SIGNATURES.indexOf(signature)}T100000==${as}--n.md`;
const FILES = Object.fromEntries([
  ...SIGNATURES.map((one) => [name(one), "# N\n"]),
  ["20260101T100000==draft--x.md", ""],
]);
const signatures = async (vault, params = {}) =>
  (await vault.call("sequence.list", params)).map(({ signature }) => signature);

test("the tree is in true order, and relatives are found in it", async () => {
  const vault = makeVault(FILES);
  expect(await signatures(vault)).toEqual(SIGNATURES);
  const of = (own, relatives) => signatures(vault, { path: name(own), relatives });
  expect(await of("1a10", "parent")).toEqual(["1a"]);
  expect(await of("1", "children")).toEqual(["1a", "1z", "1za"]);
  expect(await of("1z", "siblings")).toEqual(["1a", "1za"]);
  expect(await of("1a2", "next")).toEqual(["1a10"]);
  expect(await of("10", "previous")).toEqual(["2"]);
  expect(await of("1", "parent")).toEqual([]);
});

test("a new note comes after the last of its kind, in the vault's scheme or the option's", async () => {
  const next = async (relation, own, options) =>
    (await makeVault(FILES, options).call("sequence.next", { relation, path: own && name(own) })).signature;
  expect(await next("parent")).toBe("11");
  expect(await next("child", "1")).toBe("1zb");
  expect(await next("sibling", "1a1")).toBe("1a11");
  expect(await next("child", "2")).toBe("2a");
  expect(await next("child", "2", { sequence_scheme: "numeric" })).toBe("2=1");
});

test("reparenting takes the descendants along, and links and their texts follow", async () => {
  const vault = makeVault({ ...FILES, "hub.md": `[1a2  N](${name("1a2")})` });
  const after = await undoable(vault, "sequence.reparent", { path: name("1a"), parent: name("1z") });
  expect(Object.keys(after).slice(2, 6)).toEqual([
    name("1a", "1z1"),
    name("1a1", "1z1a"),
    name("1a2", "1z1b"),
    name("1a10", "1z1j"),
  ]);
  expect(after["hub.md"]).toBe(`[1z1b  N](${name("1a2", "1z1b")})`);
  await expect(vault.call("sequence.reparent", { path: name("1"), parent: name("1a1") })).rejects.toThrow(
    "its own descendant",
  );
  expect((await vault.call("sequence.reparent", { path: "20260101T100000==draft--x.md" })).path).toMatch(
    "==11--x.md",
  );
});

test("converting through all schemes comes back to the same names", async () => {
  const vault = makeVault(FILES);
  await vault.call("sequence.convert", { scheme: "numeric" });
  expect(await signatures(vault)).toEqual([
    "1",
    "1=1",
    "1=1=1",
    "1=1=2",
    "1=1=10",
    "1=26",
    "1=27",
    "2",
    "10",
  ]);
  await vault.call("sequence.convert", { scheme: "alphanumeric-delimited" });
  expect(await signatures(vault)).toContain("1=a10");
  await vault.call("sequence.convert", { scheme: "alphanumeric" });
  expect(vault.files()).toEqual(FILES);
});
