// `npm run docs` writes the reference tables and doc/twill.txt. With --check it fails if they are stale.
import fs from "node:fs";
import { join } from "node:path";
import { findNvim } from "../find-nvim.js";
import { root } from "../prepare-checkout.js";
import { readSurface } from "./surface.js";
import { referenceTables } from "./tables.js";
import { toHelp } from "./vimhelp.js";

/** @param {string} path */
const read = (path) => fs.readFileSync(join(root, path), "utf8");

/** @type {Record<string, string>} */
const tables = referenceTables(await readSurface(findNvim()));

/** @param {string} markdown */
const withTables = (markdown) =>
  markdown.replace(
    /(<!-- table: (\w+) -->)[\s\S]*?(<!-- end -->)/g,
    (_, start, name, end) => `${start}\n\n${tables[name]}\n\n${end}`,
  );

// The README's table gives the order of the pages.
const names = [...read("README.md").matchAll(/^\| \[.*\]\(docs\/([\w-]+)\.md\)/gm)].map(
  ([, name = ""]) => name,
);
const unlisted = fs
  .readdirSync(join(root, "docs"))
  .filter((file) => file.endsWith(".md") && !names.includes(file.slice(0, -3)));
if (unlisted.length > 0) throw new Error(`the README's table lacks ${unlisted.join(", ")}`);

/** @type {[string, string][]} */
const pages = names.map((name) => [name, withTables(read(`docs/${name}.md`))]);
const files = [...pages.map(([name, text]) => [`docs/${name}.md`, text]), ["doc/twill.txt", toHelp(pages)]];
for (const [path = "", text = ""] of files) {
  if (fs.existsSync(join(root, path)) && read(path) === text) continue;
  if (process.argv.includes("--check")) {
    console.error(`${path} is stale; run npm run docs`);
    process.exitCode = 1;
  } else {
    fs.writeFileSync(join(root, path), text);
  }
}
