// `node test/bench/tasks.js`: the agenda of 10,000 notes with 50,000 tasks, in a real Neovim with a screen.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/prepare-checkout.js";
import { generate } from "./generate.js";
import { env, hardware, home, median, print, SET_UP, withNeovim } from "./support.js";

const { rgPath } = await import("@vscode/ripgrep");
const [NOTES, TASKS_EACH, EDITORS] = [10_000, 5, 3];
const dir = join(home, "notes");
const day = (offset) => new Date(Date.now() + offset * 86_400_000).toLocaleDateString("sv");

/** One in five is done. Three in five have a date within 100 days of today, and some a priority, estimate or rule. */
function taskLine(n) {
  const fields = [n % 7 === 0 && "🍅 2", n % 4 === 0 && "⏫", n % 49 === 0 && "🔁 every week"];
  const date = `${n % 3 ? "📅" : "⏳"} ${day((n % 201) - 100)}`;
  const words = `Task ${n} of the ${n % 11 ? "studio" : "#kiln"}`;
  return [n % 5 === 4 ? "- [x]" : "- [ ]", words, ...fields, n % 5 < 3 && date].filter(Boolean).join(" ");
}

const { hub } = generate(dir, NOTES);
const names = fs.readdirSync(dir);
for (const [at, name] of names.entries()) {
  const lines = Array.from({ length: TASKS_EACH }, (_, n) => taskLine(at * TASKS_EACH + n));
  fs.appendFileSync(join(dir, name), `\n${lines.join("\n")}\n`);
}
spawnSync("sync");

const MEASURE = `local rg, dir, id, file, total, late = ...
local twill, samples = require("twill"), {}
local function timed(name, work)
  local start = vim.uv.hrtime()
  work()
  samples[name] = samples[name] or {}
  table.insert(samples[name], (vim.uv.hrtime() - start) / 1e6)
end
local function shows(text)
  assert(vim.wait(60000, function()
    return table.concat(vim.api.nvim_buf_get_lines(0, 0, 24, false)):find(text, 1, true) ~= nil
  end, 1), "the agenda never showed " .. text)
  vim.cmd.redraw()
end
local function open(name, query, text)
  timed(name, function()
    vim.cmd("Twill agenda " .. query)
    shows(text)
  end)
end
timed("ready", function() twill.call("vault.ready") end)
twill.call("vault.ready", { words = true })
open("first", "", total .. " tasks")
for _ = 1, 7 do
  timed("scan", function() vim.system({ rg, "--no-config", "-l", "-F", id, dir }):wait() end)
  open("query", "due<=fri priority>=high", "matching")
  open("words", "#kiln task", "matching")
  open("again", "", total .. " tasks")
end
local lines = vim.fn.readfile(file)
for round = 1, 7 do
  timed("follow", function()
    vim.fn.writefile(vim.list_extend({ ("- [ ] Fresh %d 📅 %s"):format(round, late), "" }, lines), file, "S")
    shows("Fresh " .. round)
  end)
end
vim.fn.writefile(lines, file)
local status = vim.fn.readfile(("/proc/%d/status"):format(require("twill.core.host").pid()))
samples.memory = { table.concat(status):match("VmRSS:%s*(%d+)") / 1024 }
return samples`;

const cli = (...words) =>
  spawnSync("node", [join(root, "bin/twill.cjs"), ...words], { env, cwd: dir, encoding: "utf8" });
fs.mkdirSync(join(home, ".config/twill"), { recursive: true });
fs.writeFileSync(join(home, ".config/twill/config.yaml"), `notes_dir: ${JSON.stringify(dir)}\n`);
cli("call", "index.build");

const samples = {};
for (let editor = 0; editor < EDITORS; editor++) {
  await withNeovim([80, 24], async (lua) => {
    await lua(SET_UP, root, { notes_dir: dir });
    const unfinished = (NOTES * TASKS_EACH * 4) / 5;
    const taken = await lua(MEASURE, rgPath, dir, hub.id, join(dir, names[0]), unfinished, day(-200));
    for (const [name, values] of Object.entries(taken)) samples[name] = [...(samples[name] ?? []), ...values];
  });
}

const scan = median(samples.scan);
print(`${hardware}\n\n| Median | |\n| --- | --- |\n| One scan | ${scan.toFixed(0)} ms |`);
for (const [name, label] of [
  ["ready", "From an editor's start to `vault.ready`, with the index on disk"],
  ["first", "The agenda's first screen after that"],
  ["again", "The same again, with no note changed"],
  ["query", "With `due<=fri priority>=high`"],
  ["words", "With `#kiln task`"],
  ["follow", "From a saved edit to the screen"],
]) {
  const ms = median(samples[name]);
  print(`| ${label} | ${ms.toFixed(0)} ms, ${(ms / scan).toFixed(2)} scans |`);
}
print(`| Host memory | ${median(samples.memory).toFixed(0)} MB |`);
