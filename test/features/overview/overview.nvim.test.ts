import { expect, test } from "vitest";
import { idAt } from "../../../src/core/text/identifier";
import { startNvim } from "../../support/nvim";
import { writeFiles } from "../../support/vault";

const [bug, intro, tests] = [
  "20260514T120000--fix-bug__backend_todo.md",
  "20260514T110000--日本語__pkm.md",
  "20260513T100000--write-tests__done.md",
];
const files = { [bug]: "# Fix bug\n", [intro]: "# 日本語\n", [tests]: "text\n" };

async function openIndex(settings = {}) {
  const nvim = await startNvim({ files, ...settings });
  await nvim.type(" nvi");
  await nvim.sees("3 notes");
  return nvim;
}

test("the index lists links under dates; Enter opens, r refreshes, g? helps and q goes back", async () => {
  const nvim = await openIndex({ open: tests, options: { reading: { enabled: false } } });
  expect((await nvim.lines()).slice(2)).toEqual([
    ...["", "## 2026-05-14", "", `- [ ] [Fix bug](${bug})`, `- [日本語](${intro})`],
    ...["", "## 2026-05-13", "", `- [x] [Write tests](${tests})`],
  ]);
  await nvim.sees(/- \[ \] Fix bug #backend\n - 日本語 #pkm/);
  await nvim.type("j<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(intro));
  writeFiles(nvim.dir, { "20260101T000000--old.md": "" });
  await nvim.type("<C-o>r");
  await nvim.sees("- Old");
  expect((await nvim.cursor())[0]).toBe(7);
  await nvim.type("g?");
  await nvim.sees("reverse the order");
  await nvim.type(" q");
  await expect.poll(nvim.name).toBe(nvim.path(tests));
  expect(await nvim.lua("return { vim.wo.conceallevel, vim.wo.wrap }")).toEqual([0, true]);
});

test("the index takes a query and an order", async () => {
  const nvim = await openIndex();
  await nvim.type("stitle<CR>");
  await nvim.sees(/by title, ascending[\s\S]*Fix[\s\S]*Write/);
  await nvim.type("S");
  await nvim.sees(/by title, descending[\s\S]*Write[\s\S]*Fix/);
  await nvim.type("fzzz<CR>");
  await nvim.sees("No note matches");
  await nvim.type(":Twill index _todo sort=tags<CR>");
  await nvim.sees(/1 note matching _todo · by tags[\s\S]*## backend, todo/);
});

test("a selection in the index is retagged, moved and cycled", async () => {
  const nvim = await openIndex({ options: { confirm: false } });
  await nvim.type("Vjtnew<CR><CR>");
  await nvim.sees(/#backend #new\n.*#new #pkm/);
  await nvim.type("Vkmdesk<CR>");
  await expect.poll(nvim.lines).toContain("- [日本語](desk/20260514T110000--日本語__new_pkm.md)");
  await nvim.type("6Gx");
  await nvim.sees("[x] Fix bug");
  expect(Object.keys(nvim.files())).toEqual([
    tests,
    "desk/20260514T110000--日本語__new_pkm.md",
    "desk/20260514T120000--fix-bug__backend_done_new.md",
  ]);
});

test("a selection in the index is linked from the note it was opened over", async () => {
  const nvim = await openIndex({ open: tests });
  await nvim.type("Vjji");
  await expect.poll(nvim.lines).toEqual(["text", `- [Fix bug](${bug})`, `- [日本語](${intro})`]);
});

test("a long index is filled to its end", async () => {
  const names = Array.from({ length: 700 }, (_, n) => [`${idAt(new Date(2020, 0, n + 1))}--n${n}.md`, ""]);
  const nvim = await startNvim({ files: Object.fromEntries(names) });
  await nvim.type(" nvi");
  await expect.poll(async () => (await nvim.lines()).length).toBe(2 + 700 * 4);
  await nvim.type("G<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(names[0][0]));
});

test("the statistics fit 80×24, with charts, a heat map and focus time", async () => {
  const today = `${idAt(new Date())}--new__pkm.md`;
  const nvim = await startNvim({ files: { ...files, [today]: `[](${bug})` }, open: tests });
  await nvim.call("pomodoro.log", {});
  await nvim.type(" nvs");
  await nvim.sees(/Linked +2 \(50%\) █/);
  await nvim.sees(/This year +25m █/);
  for (const row of [
    /Total +4 +█/,
    /Notes +2 /,
    /Open to-dos +1 /,
    /pkm +2 █/,
    /This month +[14] /,
    /Sun ·/,
  ]) {
    expect(nvim.screen()).toMatch(row);
  }
  writeFiles(nvim.dir, { "more.md": "" });
  await nvim.type("r");
  await nvim.sees(/Total +5/);
  await nvim.type("q");
  await expect.poll(nvim.name).toBe(nvim.path(tests));
});

test("both views open on a vault that does not exist", async () => {
  const nvim = await startNvim({ files: null });
  await nvim.type(" nvi");
  await nvim.sees("No notes yet");
  await nvim.type("<CR>xq nvs");
  await nvim.sees(/Total +0[\s\S]*Linked +0 \(0%\)/);
  expect(await nvim.messages()).toEqual([]);
});

test("every line of a long index opens its own note and shows its own tags", async () => {
  const name = (n) => `20260101T${100000 + n}--n${n}__t${n}.md`;
  const numbers = Array.from({ length: 900 }, (_, n) => Math.floor(n / 60) * 100 + (n % 60));
  const nvim = await startNvim({ files: Object.fromEntries(numbers.map((n) => [name(n), ""])) });
  await nvim.type(" nvi");
  await expect.poll(async () => (await nvim.lines()).length).toBe(905);
  for (const line of [6, 402, 403, 905]) {
    const n = numbers[905 - line];
    await nvim.type(`${line}G`);
    await nvim.sees(`N${n} #t${n}\n`);
    await nvim.type("<CR>");
    await expect.poll(nvim.name).toBe(nvim.path(name(n)));
    await nvim.type("<C-o>");
  }
});
