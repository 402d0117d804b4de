import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { A, B, org } from "../../support/changes";
import { startNvim } from "../../support/nvim";
import { home, readFiles, writeFiles } from "../../support/vault";

const KILN = `${A}--kiln__clay.org`;
const names = (nvim) => Object.keys(nvim.files());
const shows = (nvim, pattern) => expect.poll(async () => basename(await nvim.name())).toMatch(pattern);

test("arguments answer the prompts, and values may hold spaces", async () => {
  const nvim = await startNvim({ options: { preset: "denote" } });
  await nvim.type(':Twill new title=E=mc2 and x=y tags=b,a date=2026-01-01 10:00 subfolder="my id=1"<CR>');
  await shows(nvim, `${A}--emc2-and-xy__a_b.org`);
  expect(nvim.files()).toEqual({
    [`my id=1/${A}--emc2-and-xy__a_b.org`]: org(A, "E=mc2 and x=y", "", ":a:b:"),
  });
  expect(await nvim.lua("return vim.fn.getcompletion('Twill new x ta', 'cmdline')")).toEqual(["tags="]);
  expect(await nvim.lua("return vim.fn.getcompletion('Twill new tags=x,b', 'cmdline')")).toEqual([
    "tags=x,b",
  ]);
});

test("the prompts come in the option's order, and a bad date is asked for again", async () => {
  const nvim = await startNvim({
    files: { "sub/x.md": "", ".templates/log.md": "Cone: $\n" },
    options: {
      prompts: ["date", "type", "signature", "subfolder", "template", "tags", "title"],
      known_tags: ["glaze"],
    },
  });
  const answer = async (asked, keys) => {
    await nvim.sees(asked);
    await nvim.type(keys);
  };
  await nvim.type(" nn");
  await answer("Date (empty for now):", "03/04/2026<CR>");
  await answer("is ambiguous", "<C-u>2026-01-01 10:00<CR>");
  await answer("File type", "toml<CR>");
  await answer("Signature:", "1a<CR>");
  await answer("Folder", "sub<CR>");
  await answer("Template", "log<CR>");
  await answer("glaze", "<Tab><CR>");
  await answer("Title:", "Kiln<CR>");
  await shows(nvim, `${A}==1a--kiln__glaze.md`);
  expect(nvim.files()[`sub/${A}==1a--kiln__glaze.md`]).toMatch(/^\+\+\+\ntitle {6}= "Kiln"\n.*\nCone: \n$/s);
});

test("the note picker opens a match, and creates what has none", async () => {
  const nvim = await startNvim({ files: { [KILN]: org(A, "Kiln") }, options: { prompts: ["title"] } });
  await nvim.type(" nfkiln<CR>");
  await shows(nvim, KILN);
  await nvim.type(" nfGlaze test");
  await nvim.sees("New note “Glaze test”");
  await nvim.type("<C-q>");
  await nvim.sees("no note matches");
  await nvim.type(" nfGlaze test<CR>");
  await shows(nvim, /--glaze-test\.md$/);
  await nvim.type(":Twill find kiln<CR><C-o>");
  await shows(nvim, /--kiln\.md$/);
  expect(names(nvim)).toHaveLength(3);
});

test("the type changes under the open buffer, and front matter is added", async () => {
  const nvim = await startNvim({
    files: { [`${A}--kiln__clay.md`]: "# Kiln\n\nText\n" },
    open: `${A}--kiln__clay.md`,
  });
  await nvim.type("Gomore<Esc>:Twill type org<CR>");
  await shows(nvim, KILN);
  expect(`${(await nvim.lines()).join("\n")}\n`).toBe(org(A, "Kiln", "Text\nmore\n", ":clay:"));
  expect(nvim.files()).toEqual({ [KILN]: org(A, "Kiln", "Text\n", ":clay:") });
  await nvim.type("ggdap:w<CR>:Twill front-matter<CR>");
  await expect.poll(nvim.files).toEqual({ [KILN]: org(A, "Kiln", "Text\nmore\n", ":clay:") });
});

test("title() gives the signature and title as text, follows a rename, and is empty elsewhere", async () => {
  const before = `vim.o.statusline = "<%{%v:lua.require'twill'.title()%}>"`;
  const path = `${A}==1a--rye.org`;
  const nvim = await startNvim({ files: { [path]: org(A, "100%{1+1} rye") }, before });
  await nvim.sees("<>");
  expect(await nvim.lua("return require('twill.core.host').pid()")).toBe(null);
  await nvim.command(`edit ${nvim.path(path)}`);
  await nvim.sees("<1a 100％{1+1} rye>");
  await nvim.call("note.rename", { path, title: "Spelt", signature: "" });
  await nvim.sees("<Spelt>");
  await nvim.command("edit other.md");
  await nvim.sees("<>");
});

test("inside a silo, commands and the follow key work on it", async () => {
  const work = writeFiles(join(home(), "work"), {
    ".twill.yaml": "preset: denote\nprompts: []\n",
    [`${B}--plan.org`]: "",
    "in.org": `[[denote:${B}]]\n`,
  });
  const nvim = await startNvim({ files: { [KILN]: "" } });
  await nvim.command(`edit ${work}/in.org`);
  await nvim.type("<CR>");
  await shows(nvim, `${B}--plan.org`);
  await nvim.type(" nf");
  await nvim.sees("1/2");
  expect(nvim.screen()).not.toContain("Kiln");
  await nvim.type("<Esc>:Twill new Budget<CR>");
  await expect.poll(nvim.name).toMatch(/work\/\w+--budget\.org$/);
  await nvim.type(":Twill silo main<CR>");
  await nvim.sees(/Kiln.* {2}2026-/);
});

test("a named silo is picked, and holds until another file is entered", async () => {
  const art = writeFiles(join(home(), "art"), { [`${B}--ink.md`]: "" });
  const nvim = await startNvim({ files: { [KILN]: "" }, options: { silos: { art: "art" } }, open: KILN });
  await nvim.type(":Twill silo<CR>");
  await nvim.sees("~/art");
  await nvim.type("art<CR>");
  await nvim.sees("Ink  20");
  await nvim.type("<Esc>:Twill silo art new Wash tags=<CR>");
  await shows(nvim, /--wash\.md$/);
  expect(Object.keys(readFiles(art))).toHaveLength(2);
  await nvim.command(`edit ${nvim.path(KILN)}`);
  expect((await nvim.call("note.find")).notes).toMatchObject([{ id: A }]);
  await nvim.type(":Twill silo nope<CR>");
  await nvim.says('unknown silo "nope"');
});
