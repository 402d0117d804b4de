// Loading 10,000 entries, and typing in the picker over them, in a real Neovim.
// Run `node test/bench/bib.js`; it needs ../shared/bib/iridia.bib. TWILL_BIB_PEER names a folder in whose
// node_modules @retorquere/bibtex-parser is installed; without it there is no comparison.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root as repo } from "../../scripts/prepare-checkout.js";
import { hardware, home, median, print, quantile, SET_UP, withNeovim } from "./support.js";

const [ENTRIES, NOTES, ROUNDS] = [10_000, 10_000, 5];
const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;

function write(path, text) {
  fs.mkdirSync(dirname(join(home, path)), { recursive: true });
  fs.writeFileSync(join(home, path), text);
  return join(home, path);
}

/** The entries of iridia.bib over and over, each time under new keys. */
function realEntries() {
  const text = fs.readFileSync(join(repo, "../shared/bib/iridia.bib"), "utf8");
  const blocks = text.split(/^(?=@\w+\s*\{)/m).slice(1);
  const isEntry = (block) => !/^@(?:string|preamble|comment)/i.test(block);
  // Parents come last in the file, so the copy that is cut short is cut at its start.
  const own = blocks.filter(isEntry).reverse();
  const entries = Array.from({ length: ENTRIES }, (_, index) =>
    own[index % own.length].replace(
      /(?<=^@\w+\s*\{\s*|crossref\s*=\s*["{])(?=\w)/gi,
      `c${Math.floor(index / own.length)}`,
    ),
  );
  return [...blocks.filter((block) => !isEntry(block)), ...entries.reverse()].join("");
}

const withTwill = (notes_dir, bibliography, work) =>
  withNeovim([120, 40], async (lua, client) => {
    await lua(SET_UP, repo, { notes_dir, bibliography });
    await lua('require("twill").call("vault.folders")');
    return work(lua, client);
  });

// The first bib.find of a running host and then its first search, which needs every name and title as text,
// while another method is asked again and again.
const LOAD = `
local call, now, slowest, result = require("twill").call, vim.uv.hrtime, 0, nil
local start = now()
call("bib.find", {}, function(err, found)
  local total, load = assert(found, err).total, (now() - start) / 1e6
  call("bib.find", { query = "a" }, function()
    result = { total = total, load = load, search = (now() - start) / 1e6 }
  end)
end)
while not result do
  local asked = now()
  call("options.get")
  slowest = math.max(slowest, (now() - asked) / 1e6)
  vim.wait(20)
end
return vim.tbl_extend("force", result, { slowest = slowest })`;

// From a key to the screen that shows its results.
const WATCH = `
local View, pressed = require("twill.core.picker.view"), nil
local draw = View.draw
_G.times = {}
-- The preview scrolls with :normal, whose keys are not typed.
vim.on_key(function(_, typed) pressed = typed ~= "" and vim.uv.hrtime() or pressed end)
View.draw = function(view, results)
  draw(view, results)
  vim.cmd.redraw()
  if pressed and not results.waiting then
    table.insert(_G.times, (vim.uv.hrtime() - pressed) / 1e6)
    pressed = nil
  end
end`;

async function typing(lua, client) {
  const press = async (key) => {
    const before = await lua("return #_G.times");
    await client.input(key);
    do await sleep(80);
    while ((await lua("return #_G.times")) === before);
  };
  await lua('require("twill").call("bib.find", { query = "a" })');
  await lua(WATCH);
  await press(":Twill bib-find<CR>");
  for (const query of ["stutzle ant", "2019 optim", "multiobjective", "e", "has:file lopez", "has:note"]) {
    // A space alone changes no result, so it goes with the key after it.
    for (const key of query.match(/ ?./g)) await press(key);
    await press("<C-u>");
  }
  return (await lua("return _G.times")).slice(1);
}

function peerTime(file) {
  const script = `import fs from "node:fs";
    import { parse } from "@retorquere/bibtex-parser";
    const start = performance.now();
    const { entries } = parse(fs.readFileSync(process.argv[1], "utf8"));
    console.log(JSON.stringify([performance.now() - start, entries.length]));`;
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", script, file], {
    cwd: process.env.TWILL_BIB_PEER,
    encoding: "utf8",
  });
  if (run.status !== 0) throw new Error(run.stderr);
  return JSON.parse(run.stdout.trim().split("\n").at(-1));
}

const text = realEntries();
const file = write("refs.bib", text);
print(`${hardware}; ${(text.length / 1e6).toFixed(1)} MB of BibTeX`);

const loads = [];
const small = dirname(write("small/a.md", "A note.\n"));
for (let round = 0; round < ROUNDS; round++) loads.push(await withTwill(small, [file], (lua) => lua(LOAD)));
const medianOf = (name) => median(loads.map((one) => one[name]));
const [load, search, slowest] = ["load", "search", "slowest"].map(medianOf);
print(
  `load ${loads[0].total} entries: ${ms(load)}; with the first search: ${ms(search)} (medians of ${ROUNDS})`,
);
print(`slowest other request meanwhile: ${ms(slowest)}`);

const keys = Array.from(text.matchAll(/^@\w+\s*\{\s*(c\d[\w-]+),/gm), (found) => found[1]);
for (let index = 0; index < NOTES; index++) {
  const front = index % 10 === 0 ? `---\nreference:  ${keys[index % keys.length]}\n---\n` : "";
  write(`large/note-${index}.md`, front + "Some words of a note.\n".repeat(100));
  if (index % 5 === 0) write(`large/papers/${keys[index % keys.length]}.pdf`, "");
}
const times = await withTwill(join(home, "large"), [file], typing);
const [middle, high, worst] = [0.5, 0.95, 1].map((share) => ms(quantile(times, share)));
print(
  `keystroke, ${NOTES} notes: median ${middle}, 95th percentile ${high}, worst ${worst} (${times.length} keys)`,
);

if (process.env.TWILL_BIB_PEER) {
  const runs = [1, 2, 3].map(() => peerTime(file));
  const [time, entries] = [median(runs.map(([taken]) => taken)), runs[0][1]];
  print(
    `@retorquere/bibtex-parser, ${entries} entries: ${ms(time)}, ${(time / load).toFixed(0)} and ${(time / search).toFixed(0)} times as long`,
  );
} else print("no comparison: TWILL_BIB_PEER is not set");
