// node test/bench/graph.js [NOTES]: what the link graph costs in a real host, in ripgrep scans.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { rgPath } from "@vscode/ripgrep";
import { median, print, withEditor } from "./editor.js";

const NOTES = Number(process.argv[2] ?? 10_000);
const idOf = (index) => new Date(1.6e12 + index * 1000).toISOString().replace(/[-:]|\..*/g, "");
const nameOf = (index) =>
  `${idOf(index)}--note-number-${index}__t${index % 200}_u${index % 7}_v${index % 13}.md`;
const PROSE = "The kiln cooled slowly through the night, and the glaze came out as dark as tea. ".repeat(5);

function fill(dir) {
  for (let index = 0; index < NOTES; index++) {
    const parts = [1, 2, 3, 4, 5].map((step) => {
      const other = (index * 7 + step * 131) % NOTES;
      const target = (index + step) % 10 < 7 ? nameOf(other) : `denote:${idOf(other)}`;
      return `${step % 2 ? "" : `## Part ${step}\n\n`}${PROSE}\nSee also [Note number ${other}](${target}) on this.\n`;
    });
    fs.writeFileSync(join(dir, nameOf(index)), `# Note number ${index}\n\n${parts.join("\n")}`);
  }
}

const TIMED = `local start = vim.uv.hrtime() require("twill").call(...) return (vim.uv.hrtime() - start) / 1e6`;
/** Asks without a pause while the graph warms, and keeps the longest wait. */
const WARM = `
local twill, start, ready, longest = require("twill"), vim.uv.hrtime(), false, 0
twill.call("vault.ready", {}, function() ready = true end)
while not ready do
  local asked = vim.uv.hrtime()
  twill.call("vault.folders")
  longest = math.max(longest, vim.uv.hrtime() - asked)
  vim.wait(50, function() return ready end)
end
return { (vim.uv.hrtime() - start) / 1e6, longest / 1e6 }`;

await withEditor({ fill }, async ({ lua, dir }) => {
  const scan = await median(5, () => {
    const start = performance.now();
    execFileSync(rgPath, ["-l", "-F", idOf(5), dir]);
    return performance.now() - start;
  });
  const report = (name, ms) =>
    print(`${name.padEnd(28)}${ms.toFixed(2).padStart(9)} ms${(ms / scan).toFixed(3).padStart(9)} scans`);
  report("one scan", scan);
  report("first backlinks", await lua(TIMED, "link.backlinks", { path: nameOf(5) }));
  const [warm, longest] = await lua(WARM);
  report("graph warm", warm);
  report("longest wait meanwhile", longest);
  report("first picker page", await lua(TIMED, "note.find", {}));
  report("backlinks", await median(51, (run) => lua(TIMED, "link.backlinks", { path: nameOf(run) })));
  report("picker keystroke", await median(51, (run) => lua(TIMED, "note.find", { query: `number ${run}` })));
  report("tag list", await median(51, () => lua(TIMED, "tag.list", {})));
  const pid = await lua("return require('twill.host').pid()");
  const ps = (field) => execFileSync("ps", ["-o", `${field}=`, "-p", pid], { encoding: "utf8" }).trim();
  await sleep(2000);
  print(`host memory ${Math.round(ps("rss") / 1024)} MB`);
});
