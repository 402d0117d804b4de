import fs from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { home, readFiles, repo, writeFiles } from "../../support/vault";

// Read before each test gets a home of its own, so that npm still finds its configuration and its cache.
const npmEnvironment = { HOME: process.env.HOME };

test("the packed tarball installs the twill command, with search and the graph, and works on the runtime path", async () => {
  const project = writeFiles(join(home(), "project"), { "package.json": "{}" });
  const npm = (cwd, ...args) => execa("npm", [...args, "--ignore-scripts"], { cwd, env: npmEnvironment });
  // npm builds when it packs, which in the checkout would pull the build from under the other tests.
  const copy = join(home(), "copy");
  const { scripts, ...manifest } = JSON.parse(fs.readFileSync(join(repo, "package.json"), "utf8"));
  const folders = manifest.files.filter((entry) => !entry.startsWith("!"));
  for (const folder of folders) fs.cpSync(join(repo, folder), join(copy, folder), { recursive: true });
  writeFiles(copy, { "package.json": JSON.stringify(manifest) });
  const { stdout: tarball } = await npm(copy, "pack", "--silent");
  await npm(project, "install", "--prefer-offline", "--no-audit", join(copy, tarball));

  const dir = join(home(), "notes");
  await execa(join(project, "node_modules/.bin/twill"), ["new", "From the shell", "--dir", dir], {
    stdin: "ignore",
  });
  const nvim = await startNvim({ root: join(project, "node_modules/twill.nvim") });
  await nvim.type(" nnFrom the editor<CR><CR>");
  await expect
    .poll(() => Object.values(readFiles(dir)).sort())
    .toEqual(["# From the editor\n\n", "# From the shell\n\n"]);
  const twill = (...args) =>
    execa(join(project, "node_modules/.bin/twill"), [...args, "--dir", dir], { stdin: "ignore" });
  expect((await twill("search", "editors")).stdout).toContain("--from-the-editor.md");
  expect(Object.keys(readFiles(join(home(), "cache"))).join()).toMatch(/sqlite|\.db/);
  await twill("graph", "--output", join(home(), "graph.html"));
  expect(fs.readFileSync(join(home(), "graph.html"), "utf8")).toContain("From the shell");
  const [ripgrep] = await nvim.call("host.health");
  expect(ripgrep.findings[0].message).toContain(join(project, "node_modules"));
}, 300_000);
