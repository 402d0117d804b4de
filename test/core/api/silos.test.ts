import { join } from "node:path";
import { expect, test } from "vitest";
import { Sessions } from "../../../src/core/api/silos";
import { noEditor } from "../../../src/core/change/editor";
import { A, B, C } from "../../support/changes";
import { home, readFiles, tables, writeFiles } from "../../support/vault";

function editorWith(files, options) {
  const top = writeFiles(join(home(), "top"), files);
  const sessions = new Sessions(tables, noEditor);
  sessions.main.setup = { options };
  const call = async (method, params = {}, at = "") =>
    (await sessions.serving(params, at && join(top, at))).call(method, params);
  return { call, files: () => readFiles(top), path: (name) => join(top, name) };
}

test("the folders of notes_dir link as one, and new notes go to the first", async () => {
  const files = {
    [`one/${A}--a.md`]: `[B](../far/two/${B}--b.md) [i](denote:${B})\n`,
    [`far/two/${B}--b.md`]: `# B\n\n[A](../../one/${A}--a.md)\n`,
  };
  const editor = editorWith(files, { notes_dir: ["~/top/one", "~/top/far/two"] });
  const [a, b] = Object.keys(files).map(editor.path);
  expect((await editor.call("note.find")).notes.map(({ path }) => path)).toEqual([b, a]);
  expect(await editor.call("link.backlinks", { path: b })).toHaveLength(2);
  expect(await editor.call("link.backlinks", { path: a })).toMatchObject([{ path: b }]);
  expect((await editor.call("link.format", { from: b, to: a })).text).toBe(`[A](../../one/${A}--a.md)`);
  expect((await editor.call("link.query", { search: "contents", query: "# B" })).hits).toMatchObject([
    { path: b },
  ]);
  await editor.call("note.rename", { path: b, title: "Bee", dir: editor.path("far/two/new") });
  await editor.call("note.rename", { path: a, dir: editor.path("far/two") });
  expect(editor.files()).toEqual({
    [`far/two/${A}--a.md`]: `[Bee](new/${B}--bee.md) [i](denote:${B})\n`,
    [`far/two/new/${B}--bee.md`]: `# Bee\n\n[A](../${A}--a.md)\n`,
  });
  for (const _ of [1, 2]) await editor.call("change.undo");
  expect(editor.files()).toEqual(files);
  const made = await editor.call("note.create", { date: "2026-01-02T10:00" }, `far/two/${B}--b.md`);
  expect(made.path).toBe(editor.path("one/20260102T100001.md"));
});

test("a folder with its own options file, or a name in silos, is a vault of its own", async () => {
  const files = {
    ".twill.yaml": "",
    [`main/${A}--a.md`]: "",
    "work/.twill.yaml": "preset: denote",
    [`work/x/${B}--b.org`]: "",
    [`art/${C}--c.md`]: "",
  };
  const editor = editorWith(files, { notes_dir: "~/top/main", silos: { art: "~/top/art" } });
  const found = async (at) => (await editor.call("note.find", {}, at)).notes.map(({ id }) => id);
  expect(await found("")).toEqual([A]);
  expect(await found("main/new.md")).toEqual([A]);
  expect(await found("../elsewhere.md")).toEqual([A]);
  expect(await found(`work/x/${B}--b.org`)).toEqual([B]);
  expect(await found("art/new.md")).toEqual([C]);
  expect((await editor.call("note.create", { id: "n" }, "work/x/y.md")).path).toBe(
    editor.path("work/@@n.org"),
  );
  expect((await editor.call("note.get", { path: editor.path(`main/${A}--a.md`) }, "work/y.md")).id).toBe(A);
  expect(await editor.call("silo.list", {}, "work/y.md")).toEqual([
    { name: "main", path: editor.path("main") },
    { name: "art", path: editor.path("art") },
  ]);
});
