import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { cases, makeVault } from "../../support/vault";

function encoded(files, encodings = {}) {
  const bytesOf = (name) => iconv.encode(files[name], (encodings[name] ?? "utf8").replace("-le", "le"));
  return Object.fromEntries(Object.keys(files).map((name) => [name, bytesOf(name)]));
}

const asBytes = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, bytes.toString("latin1")]));

test.each(cases("rename.jsonl"))("$name", async ({ method, params, before, after, refused, encodings }) => {
  const vault = makeVault(encoded(before, encodings));
  const start = vault.bytes();
  if (refused) {
    await expect(vault.call(method, params)).rejects.toThrow(refused);
  } else {
    await vault.call(method, { ...params, dry_run: true });
    expect(vault.bytes()).toEqual(start);
    await vault.call(method, params);
    expect(vault.bytes()).toEqual(asBytes(encoded(after, encodings)));
    await vault.call("change.undo");
    expect(vault.bytes()).toEqual(start);
    await vault.call("change.redo");
    expect(vault.bytes()).toEqual(asBytes(encoded(after, encodings)));
    await vault.call("change.undo");
  }
  expect(vault.bytes()).toEqual(start);
});
