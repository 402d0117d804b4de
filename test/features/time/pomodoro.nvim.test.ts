import { beforeEach, expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { home, writeFiles } from "../../support/vault";
import { hook, isRunning, killWaiter, logged, output, withWaiter } from "./support";

beforeEach(withWaiter);

const STATUSLINE = `vim.o.statusline = "<%{v:lua.require'twill'.statusline()}>"`;
const RECORD_EVENTS = `
_G.events = {}
vim.api.nvim_create_autocmd("User", { pattern = { "TwillPomodoro*", "TwillBreak*" }, callback = function(event)
  table.insert(_G.events, event.match .. " " .. (event.data.context or "-"))
end })`;
const hostPid = (nvim) => nvim.lua("return require('twill.core.host').pid()");

test("the panel starts, pauses, interrupts and finishes a pomodoro, then a break", async () => {
  const nvim = await startNvim({ before: STATUSLINE + RECORD_EVENTS });
  await nvim.type(" no");
  await nvim.sees(/Idle · next: work +25:00/);
  await nvim.sees(/s start +S start for… +b break/);
  await nvim.type("s");
  await nvim.sees(/Work · 1 of 4 +2[45]:\d\d/);
  await nvim.sees(/<Work 2[45]:\d\d>/);
  await nvim.type("cchapter 2<CR>");
  await nvim.sees(/Context +chapter 2/);
  await nvim.type("ephone<CR>");
  await nvim.sees(/Interrupted +0 internal, 1 external/);
  await nvim.type("p");
  await nvim.sees("p resume");
  await nvim.sees(/<Work 2[45]:\d\d paused>/);
  await nvim.type("f");
  await nvim.sees(/Today +1 finished/);
  await nvim.sees("<>");
  await nvim.type("b");
  await nvim.sees(/Break +0[45]:\d\d/);
  await nvim.type("f");
  await nvim.sees("Idle");
  await nvim.type("q");
  await nvim.seesNo("Pomodoro");
  await expect
    .poll(() => nvim.lua("return _G.events"))
    .toEqual([
      "TwillPomodoroStart -",
      ...["Context", "Annotate", "Interrupt", "Pause", "Finish"].map(
        (verb) => `TwillPomodoro${verb} chapter 2`,
      ),
      "TwillBreakStart chapter 2",
      "TwillBreakFinish chapter 2",
    ]);
});

test("the panel runs Third Time, lists its keys, and a cancelled prompt does nothing", async () => {
  const nvim = await startNvim();
  await nvim.type(" no");
  await nvim.sees("w Third Time");
  await nvim.type("S<Esc>g?");
  await nvim.sees("pause or resume");
  await nvim.type(" w");
  await nvim.sees(/Work · Third Time +\+00:\d\d/);
  await nvim.sees(/Bank +00:\d\d of break/);
  await nvim.type("x");
  await nvim.sees("Idle");
  expect(logged("period.start")).toMatchObject([{ method: "third-time" }]);
});

test("a pomodoro survives a restart, and the new editor shows it without a host", async () => {
  const first = await startNvim();
  expect(await first.call("pomodoro.start", { duration: "10m" })).toMatchObject({
    state: "work",
    paused: false,
  });
  expect(await first.lua("return require('twill').statusline()")).toMatch(/^Work (10:00|09:\d\d)$/);
  await first.quit();
  const second = await startNvim({ before: STATUSLINE });
  await second.sees(/<Work 09:\d\d>/);
  expect(await hostPid(second)).toBe(null);
});

test("commands and the status line work without setup()", async () => {
  const nvim = await startNvim({ options: false, before: STATUSLINE });
  await nvim.type(":Twill pomodoro start 3s a  draft<CR>");
  await nvim.sees(/<Work 00:0\d>/);
  await nvim.says('Pomodoro "a  draft" finished; time for a break');
  await nvim.sees("<>");
  await nvim.type(":Twill pomodoro cancel<CR>");
  await nvim.says("Twill: no pomodoro is running");
  await nvim.type(":Twill pomodoro start 5x<CR>");
  await nvim.says('bad duration "5x"; use 5 (minutes), 90s');
});

test("an editor records the ending itself when the waiter is gone", async () => {
  const nvim = await startNvim();
  await nvim.call("pomodoro.start", { duration: "2s" });
  await killWaiter();
  await nvim.says("Pomodoro finished");
  expect(logged("period.end")).toHaveLength(1);
});

test("keys typed before the host has answered go to the panel, not to the note", async () => {
  const nvim = await startNvim({ files: { "a.md": "text\n" }, open: "a.md" });
  await nvim.type(" nocdraft<CR>q");
  await expect.poll(() => nvim.call("pomodoro.status")).toMatchObject({ state: "work", context: "draft" });
  expect(await nvim.lines()).toEqual(["text"]);
});

test("started from a note, a pomodoro is tied to it", async () => {
  const name = "20260101T090000--my-thesis.md";
  const nvim = await startNvim({ files: { [name]: "# My Thesis\n" }, open: name });
  await nvim.type(" nos");
  await nvim.sees(/Note +My Thesis/);
  expect(logged("period.start")).toMatchObject([{ note: "20260101T090000" }]);
});

test("the ending is recorded after the editor that started it has quit", async () => {
  const nvim = await startNvim();
  await nvim.call("pomodoro.start", { duration: "2s" });
  await nvim.quit();
  await expect.poll(() => logged("period.end")).toHaveLength(1);
});

test("a notice with a long context does not stop the typing", async () => {
  const nvim = await startNvim();
  await nvim.call("pomodoro.start", { duration: "1s", context: "very ".repeat(30) });
  await nvim.sees(/Twill: Pomodoro "very .*…" finished; time for a break/);
  expect(nvim.screen()).not.toContain("Press ENTER");
});

test.each([
  ["waits", "require('twill').call('pomodoro.start', { duration = '1s' })"],
  [
    "comes from a fast event",
    `vim.uv.new_timer():start(0, 0, function()
      require('twill').call('pomodoro.start', { duration = '1s' }, function() end)
    end)`,
  ],
])("without setup(), a call that %s gets its events and its notice", async (_, code) => {
  const nvim = await startNvim({ options: false, before: RECORD_EVENTS });
  await nvim.lua(code);
  await nvim.says("Pomodoro finished");
  await expect
    .poll(() => nvim.lua("return _G.events"))
    .toEqual(["TwillPomodoroStart -", "TwillPomodoroFinish -"]);
});

test("after-hooks run once and in order, though the editor quits during the first", async () => {
  hook(
    "after-finish-break",
    'echo began >>"$OUT"; until [ -e "$OUT.go" ]; do sleep 0.05; done; echo ended >>"$OUT"',
  );
  hook("after-start-pomodoro", 'echo "$TWILL_CONTEXT" >>"$OUT"');
  const nvim = await startNvim();
  await nvim.call("pomodoro.break");
  const host = await hostPid(nvim);
  await nvim.type(":Twill pomodoro start draft<CR>");
  await expect.poll(output).toEqual(["began"]);
  await nvim.quit();
  await expect.poll(() => isRunning(host)).toBe(false);
  writeFiles(home(), { "out.go": "" });
  await expect.poll(output).toEqual(["began", "ended", "draft"]);
});
