import { expect, test } from "vitest";
import { startNvim } from "../support/nvim";

test("call waits and returns the result", async () => {
  const nvim = await startNvim();
  expect((await nvim.call("options.get")).options.notes_dir).toBe(nvim.dir);
  await nvim.type(":Twill nope<CR>");
  await nvim.sees('unknown command "nope"');
});
