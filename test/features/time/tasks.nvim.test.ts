import { beforeEach, expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { logged, withWaiter } from "./support";

beforeEach(withWaiter);

const files = { "plan.md": "# Plan\n\n- [ ] Sweep\n- [ ] Glaze 100% 🍅 2\n" };

test("a pomodoro on a task shows beside it and in the status line, and its ending offers to tick it", async () => {
  const nvim = await startNvim({ files, open: "plan.md" });
  await nvim.type("G");
  await nvim.sees("◔ 0/2");
  await nvim.type(" nosq");
  await nvim.sees("▶ 0/2");
  expect(await nvim.lua("return require('twill').statusline()")).toMatch(/^Work 2\d:\d\d Glaze 100％$/);
  await nvim.type(":Twill pomodoro finish<CR>");
  await nvim.sees("1 of 2 estimated");
  await nvim.type("n");
  await nvim.seesNo("Is the task done?");
  await nvim.type("ddP0fGeas<Esc>");
  await nvim.sees(/Glazes 100%.*◔ 1\/2.*\n.*Sweep *\n/);
  await nvim.type(":Twill pomodoro start 1s<CR>");
  await nvim.sees("2 of 2 estimated");
  await nvim.type("y");
  await expect.poll(async () => (await nvim.lines())[2]).toMatch(/^- \[x\] Glazes 100% 🍅 2/);
  expect(logged("period.task").map(({ done }) => done)).toEqual([false, true]);
});
