// A real Neovim with a real screen, Twill on its runtime path and Space as the leader.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { attach } from "neovim";
import { expect, onTestFinished } from "vitest";
import { Screen } from "./screen";
import { home, readFiles, repo, writeFiles } from "./vault";

/** Both are below Vitest's own limits, which would say nothing of the cause. */
const EXIT_MS = 8000;
const ANSWER_MS = 45_000;

const INIT = `
local given = vim.json.decode(vim.env.TWILL_TEST)
vim.opt.runtimepath:prepend(given.root)
vim.g.mapleader = " "
vim.o.swapfile = false
-- Messages are kept for tests to read, and still shown.
_G.messages = {}
local notify = vim.notify
_G.built_in_notify = notify
vim.notify = function(text, ...)
  table.insert(_G.messages, text)
  return notify(text, ...)
end
-- No test opens a browser.
_G.opened = {}
vim.ui.open = function(target)
  table.insert(_G.opened, target)
  return {}
end
assert(loadstring(given.before))()
if given.options then
  require("twill").setup(given.options)
end
`;

/**
 * `files` fill the vault; `options` go to setup(), and false skips it; `before` is Lua that runs ahead
 * of setup(); `open` names a note to edit.
 */
export async function startNvim({
  files = {},
  options = {},
  dir = join(home(), "notes"),
  before = "",
  open = undefined,
  env = {},
  root = repo,
  size = [80, 24],
} = {}) {
  if (files) writeFiles(dir, files);
  const init = join(home(), "init.lua");
  fs.writeFileSync(init, INIT);
  const given = JSON.stringify({ root, before, options: options && { notes_dir: dir, ...options } });
  const args = ["--embed", "-i", "NONE", "-u", init, ...(open ? ["--", join(dir, open)] : [])];
  const child = spawn(process.env.TWILL_NVIM ?? "nvim", args, {
    cwd: home(),
    env: { ...process.env, LC_ALL: "C.UTF-8", TWILL_TEST: given, ...env },
  });
  const exited = once(child, "exit");
  child.stdin.on("error", () => {});
  const screen = new Screen();

  /** Why Neovim was killed. A poll swallows errors, so it is raised again as the test ends. */
  let stuck: Error | undefined;

  /** A Neovim that is stuck is killed, and fails the test with what it showed. */
  function within(limit, fault, work) {
    const timer = setTimeout(() => {
      stuck ??= new Error(`Neovim ${fault} in ${limit / 1000} s. Its screen:\n${screen.text}`);
      child.kill("SIGKILL");
    }, limit);
    return work.finally(() => clearTimeout(timer));
  }
  async function quit() {
    child.stdin.end();
    await within(EXIT_MS, "did not exit", exited);
    if (stuck) throw stuck;
  }
  onTestFinished(quit);

  const quiet = () => {};
  const logger = { level: "error", debug: quiet, info: quiet, warn: quiet, error: quiet };
  const client = attach({ proc: child, options: { logger } });
  client.on("notification", (name, batches) => name === "redraw" && screen.redraw(batches));
  await client.request("nvim_ui_attach", [...size, { ext_linegrid: true }]);

  let answered: number | undefined;

  /** Neovim answers nothing at a "Press ENTER" prompt, so this presses it as a user would. */
  async function lua(code, ...values) {
    const dismiss = setInterval(() => {
      // The screen may lag, and a second Enter would reach the buffer.
      if (answered === screen.flushes || !/Press ENTER[^\n]*\s*$/.test(screen.text)) return;
      answered = screen.flushes;
      client.input("<CR>");
    }, 100);
    try {
      const answer = client.request("nvim_exec_lua", [code, values]);
      const killed = exited.then(() => (stuck ? Promise.reject(stuck) : answer));
      return await within(ANSWER_MS, "gave no answer", Promise.race([answer, killed]));
    } finally {
      clearInterval(dismiss);
    }
  }

  const matching = (expected) =>
    typeof expected === "string" ? expect.stringContaining(expected) : expect.stringMatching(expected);
  const nvim = {
    dir,
    client,
    exited,
    quit,
    lua,
    path: (name) => join(dir, name),
    files: () => readFiles(dir),
    screen: () => screen.text,
    /** Keys in Vim's notation. */
    type: (keys) => client.input(keys),
    command: (line) => lua("vim.cmd(...)", line),
    call: (method, params = {}) => lua("return require('twill').call(...)", method, params),
    lines: () => lua("return vim.api.nvim_buf_get_lines(0, 0, -1, false)"),
    name: () => lua("return vim.api.nvim_buf_get_name(0)"),
    cursor: () => lua("return vim.api.nvim_win_get_cursor(0)"),
    messages: () => lua("return _G.messages"),
    sees: (expected) => expect.poll(nvim.screen).toEqual(matching(expected)),
    seesNo: (expected) => expect.poll(nvim.screen).not.toEqual(matching(expected)),
    says: (expected) => expect.poll(nvim.messages).toContainEqual(matching(expected)),
  };
  await expect.poll(() => lua("return vim.v.vim_did_enter")).toBe(1);
  return nvim;
}
