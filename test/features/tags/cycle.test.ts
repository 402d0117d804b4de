import { expect, test } from "vitest";
import { makeVault } from "../../support/vault";

test("cycling uses the workflow's words as sorted tags, and ends where it began", async () => {
  const files = { "20260101T000000--a__m_z.md": "", "b.md": "[a](20260101T000000--a__m_z.md)" };
  const vault = makeVault(files, { workflow: { todo: "Next", done: "completed" } });
  let path = "20260101T000000--a__m_z.md";
  for (const [state, tags] of [
    ["todo", "m_next_z"],
    ["done", "completed_m_z"],
    [null, "m_z"],
  ]) {
    const result = await vault.call("note.cycle", { path });
    expect(result).toMatchObject({ state, links: 1, path: vault.path(`20260101T000000--a__${tags}.md`) });
    path = result.path;
  }
  expect(vault.files()).toEqual(files);
});

test("a plain name cycles back to itself, and a note with both tags is done", async () => {
  const vault = makeVault({ "My list.md": "", "20260101T000000__done_todo.md": "" });
  let path = "My list.md";
  for (const _ of [1, 2, 3]) ({ path } = await vault.call("note.cycle", { path }));
  await vault.call("note.cycle", { path: "20260101T000000__done_todo.md" });
  expect(Object.keys(vault.files())).toEqual(["20260101T000000.md", "My list.md"]);
});
