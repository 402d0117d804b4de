import { expect, test } from "vitest";
import { A, B, C, org } from "../../support/changes";
import { startNvim } from "../../support/nvim";

const [KILN, GLAZE, HUB] = [`${A}--kiln__clay.org`, `${B}--glaze__clay.org`, `${C}--hub.org`];
const start = (hub = "", options = {}) =>
  startNvim({
    files: {
      [KILN]: org(A, "Kiln", "* Cone\nhot iron\n** Cooling\n"),
      [GLAZE]: org(B, "Glaze", "cold iron\n"),
      [HUB]: hub,
    },
    options: { preset: "denote", ...options },
    open: HUB,
  });
const holds = (nvim, ...lines) => expect.poll(nvim.lines).toEqual(lines);

test("the link picker goes on to a heading, or creates the note that it lacks", async () => {
  const nvim = await start("", { prompts: [] });
  await nvim.type(" nlkiln<C-l>");
  await nvim.sees("Link to a heading");
  await nvim.type("cool<CR>");
  await holds(nvim, `[[denote:${A}::*Cooling][Kiln::Cooling]]`);
  await nvim.type("dd nlSlip casting<CR>");
  await holds(nvim, expect.stringMatching(/^\[\[denote:\w+\]\[Slip casting\]\]$/));
  expect(await nvim.name()).toBe(nvim.path(HUB));
  expect(Object.keys(nvim.files())).toHaveLength(4);
});

test("links to all matches are inserted, also into a buffer that is no file", async () => {
  const nvim = await start();
  await nvim.type(":Twill link matching=_clay<CR>");
  await holds(nvim, `- [[denote:${A}][Kiln]]`, `- [[denote:${B}][Glaze]]`);
  await nvim.type(":enew | set ft=markdown<CR>:Twill link containing=cold iron<CR>");
  await holds(nvim, `- [Glaze](denote:${B})`);
});

test("a query link is inserted, and Enter runs its search", async () => {
  const nvim = await start(`[[denote:query-filenames:_clay][clay]]\n\n`);
  await nvim.type("<CR>");
  await nvim.sees(/Names matching _clay.*1\/2/s);
  await nvim.type("<Esc>G:Twill link query-contents=c.ld iron<CR>");
  await nvim.sees("[[denote:query-contents:c.ld iron][c.ld iron]]");
  await nvim.type("<CR>");
  await nvim.sees(/Glaze:\d+ +cold iron/);
  await nvim.type("<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(GLAZE));
  expect(await nvim.cursor()).toEqual([6, 0]);
});

test("outgoing links are listed, with the dead ones marked", async () => {
  const nvim = await start(`[[denote:gone]]\n[[denote:${B}]]\n`);
  await nvim.type(":Twill links<CR>");
  await nvim.sees("1  dead  denote:gone");
  await nvim.type("glaze<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(GLAZE));
});

test("links are converted in the note, or in the vault after a preview", async () => {
  const nvim = await start(`[[denote:${B}][G]]\n`);
  await nvim.type(":Twill convert-links path<CR>");
  await nvim.says("1 link converted");
  await holds(nvim, `[[file:${GLAZE}][G]]`);
  await nvim.call("note.create", { body: `[[file:${KILN}]]` });
  await nvim.type(":Twill convert-links id vault<CR>");
  await nvim.sees("Convert the links of the vault");
  await nvim.type("y");
  await nvim.says("2 links converted");
  await holds(nvim, `[[denote:${B}][G]]`);
});

test("a block is inserted on lines of its own, and updated while it is unsaved", async () => {
  const nvim = await start("Intro\n");
  await nvim.type(":Twill block<CR>");
  await nvim.sees("Dynamic block");
  await nvim.type("<C-n><CR>");
  await nvim.sees("File names matching");
  await nvim.type("kiln<CR>");
  const head = (regexp) =>
    `#+BEGIN: denote-links :regexp ${regexp} :not-regexp nil :sort-by-component nil :reverse-sort nil :id-only nil`;
  await holds(nvim, "Intro", head('"kiln"'), `- [[denote:${A}][Kiln]]`, "#+END:");
  await nvim.type(":2s/kiln/glaze/<CR>:Twill block update<CR>");
  await holds(nvim, "Intro", head('"glaze"'), `- [[denote:${B}][Glaze]]`, "#+END:");
  await nvim.type(':2s/"glaze"/(rx "a")/<CR>:Twill block update<CR>');
  await nvim.says("line 2: denote-links is left as it is");
  expect(nvim.files()[HUB]).toBe("Intro\n");
});
