import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

const [kiln, shop] = ["20260101T000000--kiln__clay.md", "20260102T000000--shop.md"];
const files = { [kiln]: "Cone 10\n日本 glaze ran\n", [shop]: `buy glaze for [Kiln](${kiln})\n` };

test("an untagged note is tagged from the list, which then comes back", async () => {
  const nvim = await startNvim({ files });
  await nvim.type(" ngu");
  await nvim.sees(/1\/1[\s\S]*Shop {2}2026/);
  await nvim.type("<C-a>home<CR><CR>");
  await nvim.sees("No note is without tags");
  expect(Object.keys(nvim.files())).toContain("20260102T000000--shop__home.md");
});

test("each press of the cycle key counts, links follow, and unsaved text stays", async () => {
  const nvim = await startNvim({ files, open: kiln });
  await nvim.type("Inew <Esc> nx nx");
  await nvim.says("marked as done");
  const done = "20260101T000000--kiln__clay_done.md";
  expect(await nvim.name()).toBe(nvim.path(done));
  expect(nvim.files()[shop]).toContain(`(${done})`);
  await nvim.type(" nx");
  await expect.poll(nvim.files).toEqual(files);
  expect((await nvim.lines())[0]).toBe("new Cone 10");
});

test("Enter on a tag lists its notes, and # completes one", async () => {
  const plain = { "Pot.md": "#glaze\n", "Ash.md": "#glaze/ash\n", "Other.md": "#glazed\n" };
  const nvim = await startNvim({ files: plain, open: "Pot.md" });
  await nvim.type("<CR>");
  await nvim.sees(/Notes tagged glaze[\s\S]*\/2/);
  await nvim.type("<Esc>o#glaze/");
  await nvim.sees(/glaze\/ash +.*1 note/);
});
