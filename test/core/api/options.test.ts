import { join } from "node:path";
import { expect, test } from "vitest";
import { makeVault, writeFiles } from "../../support/vault";

const userFile = (content) =>
  writeFiles(join(process.env.XDG_CONFIG_HOME, "twill"), { "config.yaml": content });

test("the vault's file beats setup{}, which beats the user's file", async () => {
  userFile(Buffer.from("\ufeffconfirm: false\r\nexclude: [user]\r\nlink_style: path\r\n", "utf16le"));
  const vault = makeVault({ ".twill.yaml": "link_style: id" }, { exclude: ["setup"], link_style: "path" });
  expect(await vault.call("options.get")).toMatchObject({
    options: { confirm: false, exclude: ["setup"], link_style: "id" },
    problems: [],
  });
});

test("a wrong option is named once, with the nearest valid one, and the rest still count", async () => {
  const vault = makeVault({ ".twill.yaml": "notes_dir: /elsewhere" }, { link_stile: "id", confirm: "no" });
  await vault.call("note.find");
  await vault.call("note.find");
  expect(vault.notices).toEqual([
    'setup{}: unknown option "link_stile"; did you mean "link_style"?',
    'setup{}: option "confirm" must be true or false, not "no"',
    `${vault.path(".twill.yaml")}: option "notes_dir" can be set only in setup{} or config.yaml`,
  ]);
});

test("an options file that does not parse stops work and names its line", async () => {
  userFile("confirm: true\nexclude: [a\n  b: c");
  await expect(makeVault().call("note.create", { title: "x" })).rejects.toThrow(/config\.yaml, line \d: /);
});

test.each([
  ["note.fnd", {}, 'unknown method "note.fnd"; did you mean "note.find"?'],
  ["note.find", { limt: 1 }, 'unknown parameter "limt"; did you mean "limit"?'],
  ["note.rename", {}, 'parameter "path" is missing'],
  ["note.rename", { path: "gone.md" }, "the vault has no file gone.md"],
  ["note.rename", { path: "../x.md" }, "is outside the vault"],
])("%s with %j gets one clear line", async (method, params, message) => {
  await expect(makeVault().call(method, params)).rejects.toThrow(message);
});
