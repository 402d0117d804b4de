// node test/bench/typing.js: the time from a key to its redraw in a 1 MB note with 2,000 links.
import fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "../../scripts/prepare-checkout.js";
import { hardware, home, print, quantile, SET_UP, withNeovim } from "./support.js";

const [LINKS, ROUNDS, KEYS, PAUSE_MS] = [2000, 4, 100, 25];
const PROSE = "The kiln cooled through the night 😀, and 窯の釉薬 came out as dark as tea. ".repeat(6);
const TYPED = "the quick brown fox ";

/** Nothing is saved, so each vault serves every round. */
function writeVault(dead) {
  const dir = join(home, `notes-${dead}`);
  const note = join(dir, "big.md");
  if (fs.existsSync(dir)) return { dir, note };
  fs.mkdirSync(dir);
  const paragraphs = Array.from({ length: LINKS }, (_, index) => {
    const name = `20260101T${String(index).padStart(6, "0")}--note-number-${index}__some_tags.md`;
    if (dead === 0 || index % (LINKS / dead) > 0)
      fs.writeFileSync(join(dir, name), `# Note number ${index}\n`);
    return `${PROSE}\nSee [Note number ${index}](${name}) on this.\n`;
  });
  fs.writeFileSync(note, paragraphs.join("\n"));
  return { dir, note };
}

const WARM = `local dead, conceallevel = ...
require("twill").call("vault.ready")
assert(vim.wait(60000, function()
  return #vim.lsp.get_clients({ bufnr = 0 }) == 1 and #vim.diagnostic.get(0) == dead and vim.wo.conceallevel == conceallevel
end), "the note was not diagnosed and drawn")`;

const CPU_MS = `local used = vim.uv.getrusage()
return (used.utime.sec + used.stime.sec) * 1e3 + (used.utime.usec + used.stime.usec) / 1e3`;

/** The wait for each key, and the editor's processor time a key, which other load hardly sways. */
function round({ withTwill, dead, options = {} }) {
  const { dir, note } = writeVault(dead);
  return withNeovim([80, 24], async (lua, client) => {
    let drawn = () => {};
    client.on("notification", (_, batches) => batches.some(([event]) => event === "grid_line") && drawn());
    if (withTwill) await lua(SET_UP, root, { notes_dir: dir, ...options });
    await lua("vim.cmd.edit(...) vim.wo.signcolumn = 'yes'", note);
    if (withTwill) await lua(WARM, dead, options.reading ? 0 : 2);
    await client.input("50%o");
    await sleep(1500);
    const [times, before] = [[], await lua(CPU_MS)];
    for (let key = 0; key < KEYS; key++) {
      const start = performance.now();
      await new Promise((resolve) => {
        drawn = resolve;
        client.input(TYPED[key % TYPED.length]);
      });
      times.push(performance.now() - start);
      await sleep(PAUSE_MS);
    }
    return { times, cpu: ((await lua(CPU_MS)) - before) / KEYS };
  });
}

const at = (times, share) => quantile(times, share).toFixed(2);

const UNDRAWN = { reading: { enabled: false }, completion_menu: false };
const cases = [
  { name: "Without Twill", withTwill: false, dead: 0, all: [] },
  { name: "With Twill, drawing nothing", withTwill: true, dead: 0, options: UNDRAWN, all: [] },
  { name: "With Twill", withTwill: true, dead: 0, all: [] },
  { name: "With Twill, and 100 dead links marked", withTwill: true, dead: 100, all: [] },
];
for (let turn = 0; turn < ROUNDS; turn++) for (const one of cases) one.all.push(await round(one));
print(`${hardware}; ${fs.statSync(writeVault(0).note).size} bytes, ${LINKS} links`);
for (const { name, all } of cases) {
  const [times, cpu] = [all.flatMap((one) => one.times), all.map((one) => one.cpu)];
  print(
    `${name}: median ${at(times, 0.5)} ms, 95% under ${at(times, 0.95)} ms; processor time a key ${cpu.map((ms) => ms.toFixed(2)).join(", ")} ms`,
  );
}
