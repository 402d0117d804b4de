import { builtinModules } from "node:module";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { readFiles, repo } from "../../support/vault";

/** A folder may import only from those in earlier rows. */
const LAYERS = [
  ["note"],
  ["store"],
  ["vault"],
  ["change"],
  ["time", "bib"],
  ["lsp"],
  ["api"],
  ["nvim", "cli"],
];
const layerOf = (path) => LAYERS.findIndex((folders) => folders.includes(path.split("/")[0]));

const imports = Object.entries(readFiles(join(repo, "src"))).flatMap(([file, text]) =>
  [...text.matchAll(/(?:\bfrom |\bimport\(|=> require\()"([\w@.][\w@./:-]*)"/g)].map(([, name]) => ({
    file,
    name: name.startsWith(".") ? posix.join(file, "..", name).replace("../node_modules/", "") : name,
    local: name.startsWith(".") && !name.includes("node_modules"),
  })),
);

test("imports point one way", () => {
  const crossing = imports.filter(
    ({ file, name, local }) =>
      local && name !== "../package.json" && name.split("/")[0] !== file.split("/")[0],
  );
  expect(crossing.length).toBeGreaterThan(100);
  expect(crossing.filter(({ file, name }) => layerOf(name) < 0 || layerOf(name) >= layerOf(file))).toEqual(
    [],
  );
});

test("text rules do no I/O, and only the editor's front end knows Neovim", () => {
  const io = /^(?:node:(?:fs|child_process|net)|execa|fast-glob)/;
  expect(imports.filter(({ file, name }) => file.startsWith("note/") && io.test(name))).toEqual([]);
  expect(imports.filter(({ file, name }) => name === "neovim" && !file.startsWith("nvim/"))).toEqual([]);
});

test("the dependencies are exactly the packages that the source uses", async () => {
  const { dependencies } = await import("../../../package.json");
  const used = imports
    .filter(({ name, local }) => !local && !name.startsWith("node:") && !builtinModules.includes(name))
    .map(({ name }) => /^(?:@[^/]+\/)?[^/]+/.exec(name)[0]);
  expect([...new Set(used)].sort()).toEqual(Object.keys(dependencies).sort());
});
