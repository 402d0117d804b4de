import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";

const KILN = "20260101T090000--kiln-log__clay.md";
const GLAZE = "20260102T090000--glaze__clay_clays_odd.md";
const files = {
  [KILN]: "# Kiln log\n",
  [GLAZE]: `# Glaze\n\n😀 窯 See [the log](${KILN}) first.\n😀 窯 The kiln log says so.\n`,
};

test("orphans, a random note, and merging a near-duplicate tag", async () => {
  const nvim = await startNvim({ files });
  await nvim.type(" nvo");
  await nvim.sees("1/1");
  await nvim.type("<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(GLAZE));
  await nvim.type(" nvr");
  await expect.poll(nvim.name).toBe(nvim.path(KILN));
  await nvim.type(" ngd");
  await nvim.sees(/clays +1 file, like clay \(2\)[\s\S]*odd +1 file/);
  await nvim.type("<C-e>");
  await nvim.sees("Rename clays to: clay");
  await nvim.type("<CR>");
  await expect.poll(() => Object.keys(nvim.files())).toEqual([KILN, "20260102T090000--glaze__clay_odd.md"]);
});
