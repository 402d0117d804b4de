import { expect, test } from "vitest";
import { A, C } from "../../support/changes";
import { startNvim } from "../../support/nvim";
import { withWaiter } from "../time/support";

const [FIRST, THIRD] = [`${A}--one__journal.md`, `old/${C}--three__journal_trip.md`];
const files = { [FIRST]: "# One\n", [THIRD]: "# Three\n" };

test("the key opens today's entry on the template's first stop, and then again", async () => {
  const nvim = await startNvim({ files: { ".templates/journal.md": "Mood: $\n" } });
  await nvim.type(" nj");
  await nvim.sees("-- INSERT --");
  const path = await nvim.name();
  expect(path).toMatch(/journal\/\d{8}T\d{6}--\w+day-.*__journal\.md$/);
  await nvim.type("fine<Esc>:w | enew<CR> nj");
  await expect.poll(nvim.lines).toContain("Mood: fine");
  expect(await nvim.name()).toBe(path);
});

test("a date opens its entry; previous and next go from there; an entry can be linked", async () => {
  const nvim = await startNvim({ files });
  await nvim.type(":Twill journal 2026-01-03<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(THIRD));
  await nvim.type(":Twill journal previous<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(FIRST));
  await nvim.type("o<Esc>:Twill journal link 2026-01-03<CR>");
  await expect.poll(nvim.lines).toEqual(["# One", `[Three](${THIRD})`]);
  await nvim.type(":Twill journal next<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(THIRD));
  await nvim.type(":Twill journal 03/04/2026<CR>");
  await nvim.says("ambiguous");
});

test("the calendar marks entries, moves by days and months, and opens a day", async () => {
  const nvim = await startNvim({ files });
  await nvim.type(":Twill journal calendar 2026-01-31<CR>");
  await nvim.sees(/January 2026.*Mo {3}Tu.* 1• {3}2 {4}3• {3}4 /s);
  await nvim.type("L");
  await nvim.sees("February 2026");
  await nvim.type("Hkkklhhhh<Left><CR>");
  await expect.poll(nvim.name).toBe(nvim.path(THIRD));
  await nvim.type(":Twill journal calendar<CR>g?");
  await nvim.sees("the month before");
  await nvim.type(" q");
  await nvim.seesNo("Journal:");
  expect(nvim.files()).toEqual(files);
});

test("a pomodoro that finishes is appended to the day's entry, with its note", async () => {
  withWaiter();
  const nvim = await startNvim({
    files: { "kiln.md": "# Kiln\n" },
    options: { journal: { pomodoros: true }, time: { notifier: false } },
  });
  await nvim.call("pomodoro.start", { duration: "1s", context: "Firing", note: "kiln.md" });
  await expect
    .poll(() => Object.values(nvim.files()))
    .toContainEqual(
      expect.stringMatching(/\n\n- \d\d:\d\d-\d\d:\d\d Pomodoro: Firing, \[Kiln\]\(\.\.\/kiln\.md\)\n$/),
    );
});

test("the calendar's keys take counts, and a month keeps its last day", async () => {
  const nvim = await startNvim();
  await nvim.type(":Twill calendar 2024-01-31<CR>L");
  await nvim.sees("February 2024");
  await nvim.type("12H2j3<Right><CR>");
  await expect.poll(nvim.name).toMatch(/\/20230317T/);
});
