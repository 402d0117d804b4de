import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { home, repo, writeFiles } from "../../support/vault";

const files = { "20260514T143022--kiln-log__clay.md": "# Kiln log\n" };
const hostPid = (nvim) => nvim.lua("return require('twill.core.host').pid()");
const isRunning = (pid) => fs.existsSync(`/proc/${pid}/cwd`);

/** The plugin as a fresh clone has it: no packages and no build. */
function unbuiltCopy() {
  const root = join(home(), "clone");
  for (const folder of ["lua", "plugin", "rplugin", "package.json"])
    fs.cpSync(join(repo, folder), join(root, folder), { recursive: true });
  return root;
}

function program(name, script) {
  const folder = writeFiles(join(home(), "bin"), { [name]: `#!/bin/sh\n${script}\n` });
  fs.chmodSync(join(folder, name), 0o755);
  return folder;
}

test("call waits and returns or raises, and calls back when given a callback", async () => {
  const nvim = await startNvim({ files });
  expect(await hostPid(nvim)).toBeNull();
  expect(await nvim.call("tag.list")).toEqual([{ tag: "clay", count: 1 }]);
  expect(await nvim.lua("return { pcall(require('twill').call, 'note.get', { path = 'x' }) }")).toEqual([
    false,
    "the vault has no file x",
  ]);
  await nvim.lua(
    "require('twill').call('note.find', { query = 'none' }, function(err, found) _G.got = { err == nil, found.total } end)",
  );
  await expect.poll(() => nvim.lua("return _G.got")).toEqual([true, 0]);
});

test("a killed host fails its pending call with one line, and the next call starts another", async () => {
  const nvim = await startNvim({ files });
  await nvim.call("tag.list");
  const pid = await hostPid(nvim);
  process.kill(pid, "SIGSTOP");
  await nvim.command("Twill undo");
  process.kill(pid, "SIGKILL");
  await nvim.says(/^Twill: the host stopped \(exit status \d+\); the next command starts a new one$/);
  expect((await nvim.call("note.find")).total).toBe(1);
});

test("the host ends with the editor", async () => {
  const nvim = await startNvim();
  await nvim.call("tag.list");
  const pid = await hostPid(nvim);
  expect(isRunning(pid)).toBe(true);
  await nvim.quit();
  await expect.poll(() => isRunning(pid)).toBe(false);
});

test("without a build, the first command says what to run, and :Twill build runs it", async () => {
  const root = unbuiltCopy();
  const npm = program(
    "npm",
    `[ "$1 $2" = "ci --omit=dev" ] && cp -r "${repo}/dist" . && ln -s "${repo}/node_modules" .`,
  );
  const nvim = await startNvim({ root, files, env: { PATH: `${npm}:${process.env.PATH}` } });
  await nvim.type(":Twill find<CR>");
  await nvim.sees("the host is not built; run :Twill build");
  await nvim.type("<Esc>:Twill build<CR>");
  await nvim.says("Twill: built");
  expect((await nvim.call("note.find")).total).toBe(1);
});

test("build.lua builds in a coroutine, as lazy.nvim runs it, and raises a failure", async () => {
  const root = unbuiltCopy();
  fs.cpSync(join(repo, "build.lua"), join(root, "build.lua"));
  const npm = program("npm", `[ ! -e dist ] && [ "$1 $2" = "ci --omit=dev" ] && cp -r "${repo}/dist" .`);
  const nvim = await startNvim({ root, env: { PATH: `${npm}:${process.env.PATH}` } });
  const build = () =>
    nvim.lua(
      `local task, ok, err = coroutine.create(loadfile(...))
      repeat ok, err = coroutine.resume(task); vim.wait(10) until coroutine.status(task) == "dead"
      return ok or err`,
      join(root, "build.lua"),
    );
  expect([await build(), fs.existsSync(join(root, "dist/host.cjs"))]).toEqual([true, true]);
  expect(await build()).toContain("the build failed (exit status 1)");
});

test("after an update without a rebuild, the first command says what to run", async () => {
  const root = unbuiltCopy();
  for (const folder of ["dist", "src"])
    fs.cpSync(join(repo, folder), join(root, folder), { recursive: true });
  const nvim = await startNvim({ root, files });
  expect((await nvim.call("note.find")).total).toBe(1);
  fs.writeFileSync(join(root, "src/core/text/added.ts"), "// updated\n");
  await nvim.lua("require('twill.core.host').stop()");
  await nvim.command("Twill undo");
  await nvim.says("Twill: the host is older than the plugin; run :Twill build");
  fs.cpSync(join(repo, "bin"), join(root, "bin"), { recursive: true });
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(root, "bin/twill.cjs"), "tags", "--dir", nvim.dir],
    { encoding: "utf8" },
  );
  expect([status, stdout]).toEqual([0, "1\tclay\n"]);
  expect(stderr).toBe(`twill: the build is older than the source; run "npm ci --omit=dev" in ${root}\n`);
});

test.each(["16.1.0", "20.18.3"])("a missing Node, or Node %s, is named", async (version) => {
  const nvim = await startNvim({ before: "vim.env.PATH = '/nowhere'" });
  await nvim.command("Twill undo");
  await nvim.says("Twill: Node is not on PATH; install Node 20.19 or later, then run :Twill build");
  writeFiles(home(), {
    "old.cjs": `Object.defineProperty(process.versions, "node", { value: "${version}" });`,
  });
  await nvim.lua(
    "vim.env.PATH, vim.env.NODE_OPTIONS = ...",
    dirname(process.execPath),
    `--require ${home()}/old.cjs`,
  );
  await nvim.command("Twill undo");
  await nvim.says(`Twill: Node ${version} is too old; install Node 20.19 or later`);
});

test("the entry also loads under the stock host, through :UpdateRemotePlugins", async () => {
  const before = `vim.g.node_host_prog = [[${join(repo, "node_modules/neovim/bin/cli.js")}]]`;
  const first = await startNvim({ files, before });
  await first.command("silent UpdateRemotePlugins");
  await first.quit();
  const nvim = await startNvim({ files, before });
  expect(await nvim.lua("return vim.fn.TwillCall('note.find', { query = 'none' })")).toEqual({
    result: { total: 0, notes: [] },
  });
  expect(await nvim.lua("return vim.fn.TwillCall('tag.list', {})")).toEqual({
    result: [{ tag: "clay", count: 1 }],
  });
  expect(await hostPid(nvim)).toBeNull();
});

test(":checkhealth reports Node, the build, ripgrep, the vault and option errors", async () => {
  const nvim = await startNvim({ files, options: { confim: false, keymaps: { new_not: false } } });
  await nvim.command("checkhealth twill");
  await expect
    .poll(async () => (await nvim.lines()).join("\n"))
    .toMatch(
      /OK Node v\d+.*OK the host is built.*OK ripgrep \d+.*ERROR.*did you mean "confirm".*did you mean "new_note".*OK .*notes: 1 note, 0 attachments/s,
    );
});

test("commands and <Plug> maps work without setup(), on ~/notes", async () => {
  const nvim = await startNvim({ files, options: false });
  expect(await nvim.lua("return vim.fn.maparg(' nf', 'n')")).toBe("");
  await nvim.lua("vim.keymap.set('n', 'Q', '<Plug>(twill-find)')");
  await nvim.type("Q");
  await nvim.sees("Kiln log  2026-05-14");
});

test("setup() adds described keys, never over the user's, and `keymaps` drops or moves them", async () => {
  const before = "vim.keymap.set('n', '<leader>nb', 'mine')";
  const nvim = await startNvim({ before, options: { keymaps: { capture: false, new_note: "<F2>" } } });
  const maps = () =>
    nvim.lua(
      "return vim.tbl_map(function(key) return vim.fn.maparg(key, 'n') end, { ' nb', ' nq', ' nn', '<F2>', ' nf' })",
    );
  expect(await maps()).toEqual(["mine", "", "", "<Plug>(twill-new)", "<Plug>(twill-find)"]);
  expect(await nvim.lua("return vim.fn.maparg(' nf', 'n', false, true).desc")).toBe(
    "Find a note, or create it",
  );
  await nvim.lua("require('twill').setup({ keymaps = false })");
  expect(await maps()).toEqual(["mine", "", "", "", ""]);
});

test("a long message is shown whole, without a prompt", async () => {
  const nvim = await startNvim({ files, before: "vim.notify = _G.built_in_notify" });
  await nvim.type(`:Twill adopt ${"long-".repeat(12)}name.md<CR>`);
  await nvim.sees(/the vault has no file\s[long\s-]+name\.md/);
  expect([
    nvim.screen().includes("Press ENTER"),
    (await nvim.client.request("nvim_get_mode", [])).blocking,
  ]).toEqual([false, false]);
  await nvim.type(":<Esc>");
  await nvim.seesNo("has no file");
  expect(await nvim.lua("return vim.fn.execute('messages')")).toContain("name.md");
});

test("the command-line window gets one line", async () => {
  const nvim = await startNvim();
  await nvim.type("q: nf");
  await nvim.sees("Twill: close the command-line window first");
});

test(":Twill completes, lists its commands, and names an unknown one", async () => {
  const nvim = await startNvim({ files });
  const complete = (line) => nvim.lua("return vim.fn.getcompletion(..., 'cmdline')", line);
  await nvim.call("tag.list");
  expect([await complete("Twill refac"), await complete("Twill rename-tag c")]).toEqual([
    ["refactor", "refactor-link"],
    ["clay"],
  ]);
  await nvim.type(":Twill nope<CR>");
  await nvim.sees('unknown command "nope"');
  await nvim.type(":Twill<CR>");
  await nvim.sees(/every day +new +␣nn +New note.*every day +pomodoro.*notes +silo/s);
  await nvim.type("find a note<CR>");
  await nvim.sees("Kiln log  2026-05-14");
});

test("two messages while a command waits do not stop at a prompt, which would swallow the next key", async () => {
  const nvim = await startNvim({ files: { "a.md": "one\n" }, open: "a.md" });
  await nvim.lua(`vim.api.nvim_create_user_command("Twice", function()
    for _, text in ipairs({ "first", "second" }) do
      require("twill.core.ui.message").info(text)
      vim.wait(1000, function() return _G.messages[#_G.messages] == "Twill: " .. text end, 1)
    end
  end, {})`);
  await nvim.type("x:Twice<CR>");
  await nvim.sees("Twill: second");
  await nvim.type("u");
  await expect.poll(nvim.lines).toEqual(["one"]);
});

test("a long message gives way to the next message, and to a prompt", async () => {
  const nvim = await startNvim();
  const say = (text) => nvim.lua("require('twill.core.ui.message').info(...)", text);
  await say("long ".repeat(20));
  await nvim.sees("long long");
  await say("short");
  await expect.poll(nvim.screen, { timeout: 8000 }).toContain("Twill: short");
  await say("long ".repeat(20));
  await nvim.sees("long long");
  await nvim.type(" nka");
  await expect.poll(nvim.screen, { timeout: 8000 }).toContain("Task:");
});
