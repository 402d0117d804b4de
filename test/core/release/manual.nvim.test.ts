import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { readFiles, repo } from "../../support/vault";

const snippets = ["README.md", "docs/api.md", "docs/commands.md"].flatMap((page) =>
  [...fs.readFileSync(join(repo, page), "utf8").matchAll(/^```lua\n(.*?)^```/gms)].map(([, lua]) => [
    page,
    lua,
  ]),
);

/** Plugin managers are stood in for by what they do with a plugin that is already on the runtime path. */
const RUN = `
vim.pack = { add = function(specs) assert(#specs == 1) end }
local spec = assert(loadstring(...))()
if spec then
  require("twill").setup(spec.opts)
end`;

/** Its path and its text, by the snippet's preset. */
const FIRST_NOTES = {
  twill: [expect.stringMatching(/T\d{6}--works\.md$/), "# Works\n\n"],
  denote: [expect.stringMatching(/T\d{6}--works\.org$/), expect.stringMatching(/^#\+title: +Works\n/)],
  obsidian: [expect.stringMatching(/\/vault\/Works\.md$/), ""],
};

test.each(snippets)("a Lua snippet of %s runs, and leaves Twill able to make a note", async (_, lua) => {
  const nvim = await startNvim({ options: false });
  await nvim.lua(RUN, lua);
  const { path } = await nvim.call("note.create", { title: "Works" });
  const { options, problems } = await nvim.call("options.get");
  expect([path, fs.readFileSync(path, "utf8"), problems]).toEqual([...FIRST_NOTES[options.preset], []]);
});

test(":help twill opens after a build, and its references all lead somewhere", async () => {
  const nvim = await startNvim();
  await nvim.command("help twill-option-notes_dir");
  await nvim.sees("~/notes");
  const { tags, "twill.txt": help } = readFiles(join(repo, "doc"));
  const known = tags.split("\n").map((line) => line.split("\t")[0]);
  expect(
    [...help.matchAll(/\|(twill-[\w-]+)\|/g)].map(([, tag]) => tag).filter((tag) => !known.includes(tag)),
  ).toEqual([]);
});

test("the demo vault has no dead link", async () => {
  const nvim = await startNvim({ files: readFiles(join(repo, "demo/notes")) });
  expect(await nvim.call("vault.check")).toEqual([]);
});
