import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

const shows = (nvim, pattern) => expect.poll(nvim.name).toMatch(pattern);

test("text that was just typed is extracted, and undo puts it back", async () => {
  const nvim = await startNvim({ files: { "a.md": "# A\n" }, open: "a.md" });
  await nvim.type("oé keep 日本 go<Esc>bbv$h:Twill extract<CR>");
  await nvim.sees("Save this file first?");
  await nvim.type("<CR>");
  await nvim.sees("Title (empty for the first line)");
  await nvim.type("Moved<CR>");
  await shows(nvim, /--moved\.md$/);
  expect(await nvim.lines()).toEqual(["# Moved", "", "日本 go"]);
  expect(nvim.files()["a.md"]).toMatch(/^# A\né keep \[Moved\]\(\w+--moved\.md\)\n$/);
  await nvim.call("change.undo");
  expect(nvim.files()).toEqual({ "a.md": "# A\né keep 日本 go\n" });
  await expect.poll(nvim.lines).toEqual(["# A", "é keep 日本 go"]);
});

test.each(["extract", "merge"])("%s saves nothing unless the user agrees", async (command) => {
  const files = { "a.md": "# A\n\ntext\n", "b.md": "# B\n" };
  const nvim = await startNvim({ files, open: "a.md" });
  await nvim.type(`Gomore<Esc>:Twill ${command}<CR>`);
  await nvim.sees("Save this file first?");
  await nvim.type("cancel<CR>");
  await expect.poll(nvim.lines).toEqual(["# A", "", "text", "more"]);
  expect(await nvim.lua("return vim.bo.modified")).toBe(true);
  expect(nvim.files()).toEqual(files);
});

test("the methods refuse a note with unsaved text", async () => {
  const nvim = await startNvim({ files: { "a.md": "# A\n\ntext\n", "b.md": "" }, open: "a.md" });
  await nvim.command("normal! Gomore");
  await expect(nvim.call("note.merge", { path: "b.md", into: "a.md" })).rejects.toThrow("a.md has unsaved");
  await expect(nvim.call("note.extract", { path: "a.md", line: 1 })).rejects.toThrow("save it first");
});

test("without a selection, the section under the cursor is extracted", async () => {
  const nvim = await startNvim({ files: { "a.md": "# A\n\n## Part\n\ntext\n\n## End\n" }, open: "a.md" });
  await nvim.type("5G:Twill extract id=p<CR>");
  await shows(nvim, "@@p--part.md");
  expect(nvim.files()).toEqual({
    "@@p--part.md": "# Part\n\ntext\n",
    "a.md": "# A\n\n## Part\n\n[Part](@@p--part.md)\n\n## End\n",
  });
});

test("a selection and then the whole note merge into one that had unsaved text, and both are undone", async () => {
  const nvim = await startNvim({
    files: { "a.md": "# A\n\none\ntwo\n", "b.md": "# B\n", "c.md": "[A](a.md)\n" },
    open: "b.md",
  });
  await nvim.type(`otyped<Esc>:edit ${nvim.path("a.md")}<CR>GV:Twill merge quote<CR>b.md<CR>`);
  await nvim.sees("Save the receiving note first?");
  await nvim.type("<CR>");
  await nvim.sees("Merge text of a.md into b.md");
  await nvim.type("y");
  await expect.poll(nvim.lines).toEqual(["# A", "", "one", "[B](b.md)"]);
  await nvim.type(":Twill merge<CR>b.md<CR>");
  await nvim.sees("Merge a.md into b.md");
  await nvim.type("y");
  await shows(nvim, /b\.md$/);
  const merged = "\nFrom [A](b.md):\n\n> two\n\n## A\n\none\n[B](b.md)";
  await expect.poll(async () => (await nvim.lines()).join("\n")).toBe(`# B\ntyped\n${merged}`);
  expect(nvim.files()).toEqual({ "b.md": `# B\ntyped\n${merged}\n`, "c.md": "[A](b.md)\n" });
  await nvim.call("change.undo");
  await nvim.call("change.undo");
  expect(nvim.files()).toEqual({
    "a.md": "# A\n\none\ntwo\n",
    "b.md": "# B\ntyped\n",
    "c.md": "[A](a.md)\n",
  });
});
