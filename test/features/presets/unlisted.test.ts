import { expect, test } from "vitest";
import { makeVault } from "../../support/vault";

const NOTES = {
  "Kiln.md": "glaze #clay\n",
  "old/Pot.md": "glaze Kiln [[Kiln]] #clay #dusty\n",
  "Jar.draft.md": "glaze\n",
};

test.each([
  [
    "obsidian",
    ".obsidian/app.json",
    JSON.stringify({ userIgnoreFilters: ["old/", "/\\.draft\\.md$/", "/(K+)+x|./"] }),
  ],
  ["zk", ".zk/config.toml", '[note]\nexclude = ["*.draft.md"]\n[group.old.note]\nignore = ["*"]\n'],
  [
    "foam",
    ".vscode/settings.json",
    JSON.stringify({ "foam.files.ignore": ["**/old/**/*", "**/*.draft.md"] }),
  ],
])(
  "%s: what the app excludes is not listed or searched, and its links and tags still follow",
  async (preset, file, settings) => {
    const vault = makeVault({ ...NOTES, [file]: settings }, { preset });
    const found = async (method, query) =>
      (await vault.call(method, { query })).notes.map(({ path }) => path);
    expect(await found("note.find", "")).toEqual([vault.path("Kiln.md")]);
    expect(await found("note.search", "glaze")).toEqual([vault.path("Kiln.md")]);
    expect(await found("note.find", "pot")).toEqual([vault.path("old/Pot.md")]);
    expect((await vault.call("link.graph")).nodes).toHaveLength(1);
    expect(await vault.call("tag.list")).toEqual([{ tag: "clay", count: 1 }]);
    vault.write({ "Oven.md": "", "old/Urn.md": "" });
    await vault.call("tag.rename", { from: "clay", to: "mud" });
    await vault.call("note.merge", { path: "Kiln.md", into: "Oven.md" });
    expect(vault.files()["old/Pot.md"]).toBe("glaze Kiln [[Oven]] #mud #dusty\n");
    expect(await found("note.find", "")).toEqual([vault.path("Oven.md")]);
  },
);
