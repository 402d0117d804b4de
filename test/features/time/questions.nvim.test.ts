import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { twill } from "../../support/shell";
import { repo } from "../../support/vault";
import { configure, HOUR, leaveThirdTimeOn, logged, withWaiter } from "./support";

beforeEach(withWaiter);

test("an ending during insert mode stays in sight, and disturbs no key, no undo and no repeat", async () => {
  const nvim = await startNvim();
  await nvim.type("ione ");
  await twill("timer 1s tea");
  await nvim.sees(/│ Timer "tea" \(1s\) finished │/);
  await nvim.type("two <Esc>");
  await nvim.sees("one two");
  await nvim.sees(/│ Timer "tea"/);
  await nvim.type("0.");
  await expect.poll(nvim.lines).toEqual(["one two one two "]);
  await nvim.type("uu");
  await expect.poll(nvim.lines).toEqual([""]);
  await expect.poll(() => nvim.type("0").then(() => nvim.screen())).not.toContain("│ Timer");
});

test("typed lengths are read whole, a start says how long, and x asks before it cancels", async () => {
  const nvim = await startNvim({ options: { time: { descriptions: ["bread"] } } });
  await nvim.type(":Twill timer 1h 30m roast<CR>");
  await nvim.says('timer 1 "roast": 1h 30m, until ');
  expect(await nvim.lua("return vim.fn.getcompletion('Twill timer 1 hour b', 'cmdline')")).toEqual(["bread"]);
  await nvim.type(":Twill timers<CR>");
  await nvim.sees("1:30:00");
  await nvim.type("C2 hours<CR><C-u>stew<CR>");
  await nvim.sees(/│ 2 .* 2:00:00 .* stew/);
  await nvim.type("q:Twill pomodoro start 1 hour chapter 2<CR>");
  await nvim.says("Work · 1 of 4 · 1h, until ");
  await nvim.type(" no");
  await nvim.sees(/Length +1h, until .*\n.*Context +chapter 2/);
  await nvim.type("x");
  await nvim.sees("Cancel this pomodoro?");
  await nvim.type("n");
  await nvim.seesNo("Cancel this pomodoro?");
  expect((await nvim.call("pomodoro.status")).state).toBe("work");
  await nvim.type("xy");
  await nvim.sees("Idle · cancelled");
});

test("the question before the next period is answered once for all editors", async () => {
  configure({ time: { notifier: false }, pomodoro: { short_break: "1s", ask_before: ["break", "work"] } });
  const [first, second] = [await startNvim(), await startNvim()];
  await twill("pomodoro start 1s");
  for (const nvim of [first, second]) await nvim.sees("Start a break (1s)?");
  await first.type("<CR>");
  for (const nvim of [first, second]) await nvim.sees("Start the next pomodoro (25m)?");
  await second.type("n");
  for (const nvim of [first, second]) await nvim.seesNo("Start the next");
  expect(logged("period.start").map(({ kind }) => kind)).toEqual(["work", "break"]);
});

test("a stop after very long work asks when it ended, and the list corrects periods", async () => {
  leaveThirdTimeOn(Date.now() - 81 * HOUR);
  const nvim = await startNvim();
  await nvim.type(":Twill third-time stop<CR>");
  await nvim.sees("81h of work since");
  await nvim.type("3h<CR>");
  await nvim.says("Idle");
  await nvim.type(":Twill time-periods all<CR>");
  await nvim.sees(/3:00:00 +Work +finished/);
  await nvim.type("s90<CR>");
  await nvim.sees(/1:30:00 +Work +shortened/);
  await nvim.type("d");
  await nvim.sees(/Work +discarded/);
  await nvim.type("u");
  await nvim.sees(/1:30:00 +Work +shortened/);
  await nvim.call("time.import", { path: join(repo, "test/fixtures/time/paradeiser.json") });
  await nvim.type("q:Twill time-unimport<CR>");
  await nvim.sees(/paradeiser\.json +3, from 2013/);
  await nvim.type("<CR>");
  await nvim.says("took back 3");
  await nvim.type(":Twill time-hooks<CR>");
  await nvim.says("sample hooks are in");
});
