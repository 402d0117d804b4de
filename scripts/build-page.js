// Bundles the graph's page for a browser. The host puts the three parts together when a page is asked for.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const folder = new URL("../src/features/graph/page/", import.meta.url);

/** @param {string} name @param {Record<string, string>} [define] */
async function bundle(name, define) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(name, folder))],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    define,
    logLevel: "warning",
  });
  return outputFiles.map(({ text }) => text).join("");
}

/** A written page is passed on with these libraries in it, and their licences ask for their notices. */
function notices() {
  const names = [
    "sigma",
    "graphology",
    "graphology-utils",
    "events",
    "d3-force",
    "d3-quadtree",
    "d3-dispatch",
    "d3-timer",
  ];
  const texts = names.map((name) => {
    const file = `../node_modules/${name}/LICENSE${/^(?:sigma|graphology)/.test(name) ? ".txt" : ""}`;
    return `${name}\n${readFileSync(new URL(file, import.meta.url), "utf8")}`;
  });
  // A browser turns CRLF into LF before it checks the script's hash.
  return `/*\n${texts.join("\n").replaceAll("\r", "")}*/\n`;
}

export async function buildPage() {
  const script = await bundle("main.ts", { LAYOUT_WORKER: JSON.stringify(await bundle("layout-worker.ts")) });
  const page = {
    body: readFileSync(new URL("body.html", folder), "utf8"),
    style: await bundle("style.css"),
    script: script + notices(),
  };
  mkdirSync(new URL("../dist", import.meta.url), { recursive: true });
  writeFileSync(new URL("../dist/graph-page.json", import.meta.url), JSON.stringify(page));
}
