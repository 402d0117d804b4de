import { expect, test } from "vitest";
import { makeVault } from "../../support/vault";

const POT = "20260101T100000--pot__clay.md";
const found = async (vault, params) =>
  (await vault.call("note.find", params)).notes.map(({ path }) => path.slice(vault.dir.length + 1)).sort();

test("a plain name's tags come from its text, in any case, and a parent finds its children", async () => {
  const vault = makeVault({
    "A.md": "---\ntags: [clay, todo]\n---\n#glaze/ash #CLAY\n",
    "B.md": "#Clay #glazed\n",
    "C.org": "#+filetags: :glaze:\n",
    "D.md": "`#clay`\n",
    [POT]: "#glaze\n",
  });
  expect((await vault.call("tag.list")).map(({ tag, count }) => `${tag} ${count}`)).toEqual([
    "clay 3",
    "glaze 1",
    "glaze/ash 1",
    "glazed 1",
    "todo 1",
  ]);
  for (const params of [{ tags: ["Glaze"] }, { query: "_glaze" }, { query: "#glaze" }])
    expect(await found(vault, params)).toEqual(["A.md", "C.org"]);
  expect((await vault.call("note.untagged")).notes).toMatchObject([{ path: vault.path("D.md") }]);
  vault.write({ "D.md": "#fresh\n" });
  expect(await vault.call("tag.list", { query: "fresh" })).toEqual([{ tag: "fresh", count: 1 }]);
});

test("inline_tags adds the text's tags to those of a name in the scheme", async () => {
  const vault = makeVault({ [POT]: "---\ntags: [clay]\n---\n#glaze #clay/red\n" }, { inline_tags: true });
  expect(await found(vault, { query: "_glaze" })).toEqual([POT]);
  await vault.call("tag.rename", { from: "clay", to: "mud" });
  expect(vault.files()).toEqual({
    "20260101T100000--pot__mud.md": "---\ntags: [mud]\n---\n#glaze #mud/red\n",
  });
});

test.each([
  [
    "in place",
    "a.md",
    "---\ntags:\n  - Clay # mine\n---\n#clay/red #clayey\n",
    "mud",
    "---\ntags:\n  - mud # mine\n---\n#mud/red #clayey\n",
  ],
  ["into a tag that is there", "a.md", "---\ntags: [clay, mud]\n---\n", "mud", "---\ntags: [mud]\n---\n"],
  ["to what YAML would misread", "a.md", "---\ntags: [clay]\n---\n", "true", '---\ntags: ["true"]\n---\n'],
  ["under a parent", "a.md", "#clay\r\n", "craft/clay", "#craft/clay\r\n"],
  ["in JSON", "a.md", '---\n{\n  "tags": "clay"\n}\n---\n', "mud", '---\n{\n  "tags": "mud"\n}\n---\n'],
  ["after an escaped bracket", "a.md", "\\[#clay\\] \\#clay", "mud", "\\[#mud\\] \\#clay"],
  ["in Org", "a.org", "#+filetags: :ash:clay:\n", "red-mud", "#+filetags: :ash:red_mud:\n"],
  [
    "on Org's headlines",
    "a.org",
    "* A :clay:\n** B  :ash:clay:\n* C :mud:clay:\n* :clay: D\n",
    "mud",
    "* A :mud:\n** B  :ash:mud:\n* C :mud:\n* :clay: D\n",
  ],
  ["off Org's headlines", "a.org", "* A    :clay:\n* B :clay:ash:\n", null, "* A\n* B :ash:\n"],
  ["off a line of its own", "a.md", "a\n\n#clay #clay/red\n\nb\n#clay\nc\n", null, "a\n\nb\nc\n"],
  ["from beside a link", "a.md", "---\ntags:\n- [[b]]\n- clay\n---\n", null, "---\ntags:\n- [[b]]\n---\n"],
  ["out of an indented line", "a.md", "- a\n\n  #clay b\n", null, "- a\n\n  b\n"],
  [
    "in a plain name",
    "a__clay.md",
    "---\ntags: [clay]\n---\n#clay\n",
    "mud",
    "---\ntags: [mud]\n---\n#mud\n",
  ],
  [
    "away",
    "a.md",
    "---\ntags: [ash, clay/red]\n---\n#clay #clay x #Clay\n",
    null,
    "---\ntags: [ash]\n---\nx\n",
  ],
])("a tag is renamed %s", async (_, name, before, to, after) => {
  const vault = makeVault({ [name]: before });
  await (to ? vault.call("tag.rename", { from: "#clay", to }) : vault.call("tag.remove", { tag: "clay" }));
  expect(Object.values(vault.files())).toEqual([after]);
  await vault.call("change.undo");
  expect(vault.files()).toEqual({ [name]: before });
});

test("an inline tag cannot become a number", async () => {
  const vault = makeVault({ "a.md": "#clay\n" });
  await expect(vault.call("tag.rename", { from: "clay", to: "1984" })).rejects.toThrow("only digits");
});

const ZK_NOTE = ":clay:ash: at 10:30:00, #raw clay# #clay and #fire\n\n`:code:` http://a:b:c\n\n|:--:|\n";

test.each([
  ["", ["clay", "fire", "raw"]],
  ["colon-tags = true", ["ash", "clay", "fire", "raw"]],
  ["multiword-tags = true", ["clay", "fire", "raw clay"]],
  ["hashtags = false\ncolon-tags = true\nmultiword-tags = true", ["ash", "clay"]],
])("zk's settings say what a tag is, with no preset too: %s", async (settings, tags) => {
  const vault = makeVault({ ".zk/config.toml": `[format.markdown]\n${settings}\n`, "a.md": ZK_NOTE });
  expect((await vault.call("tag.list")).map(({ tag }) => tag)).toEqual(tags);
  expect(await vault.call("preset.pending")).toEqual({ app: "zk" });
});

test.each([
  ["tag.rename", { from: "clay", to: "mud" }, ":mud:ash: at 10:30:00, #raw clay# #mud and #fire"],
  ["tag.rename", { from: "clay", to: "ash" }, ":ash: at 10:30:00, #raw clay# #ash and #fire"],
  ["tag.rename", { from: "raw clay", to: "mud" }, ":clay:ash: at 10:30:00, #mud# #clay and #fire"],
  ["tag.remove", { tag: "raw clay" }, ":clay:ash: at 10:30:00, #clay and #fire"],
  ["note.update", { paths: ["a.md"], remove_tags: ["ash", "clay"] }, "at 10:30:00, #raw clay# and #fire"],
])("colon and multi-word tags follow %s %j", async (method, params, line) => {
  const vault = makeVault({ "a.md": ZK_NOTE }, { preset: "zk", tag_forms: ["hash", "colon", "words"] });
  await vault.call(method, params);
  expect(vault.files()["a.md"]).toBe(ZK_NOTE.replace(/.*/, line));
});

test.each(["tags: [[Kiln]]", "tags: {clay: 1}", "  title: Indented"])(
  "no tag is added at the cost of %j",
  async (line) => {
    const vault = makeVault({ "a.md": `---\n${line}\n---\n` }, { preset: "obsidian" });
    await expect(vault.call("note.update", { paths: ["a.md"], add_tags: ["ash"] })).rejects.toThrow(
      "by hand",
    );
  },
);
