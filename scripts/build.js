// Bundles each front end into one CommonJS file: the stock host loads plugins with require(),
// and one file starts faster than a tree of modules.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { stamp } from "../rplugin/node/twill/sources.js";

/** Node reads all of a file before it runs any, so what is large and loaded on demand gets its own. */
const ON_DEMAND = /^(?:execa|fast-glob|iconv-lite|yaml)$|latex2unicode\.json$/;

/** @type {Record<string, string>} */
const libraries = {};

/** @type {import("esbuild").Plugin} */
const setAside = {
  name: "set-aside",
  setup(bundler) {
    bundler.onResolve({ filter: ON_DEMAND }, ({ path }) => {
      libraries[`lib-${basename(path)}`] = path.replace(/^.*node_modules\//, "./node_modules/");
      return { path: `./lib-${basename(path)}.cjs`, external: true };
    });
    // The `neovim` package imports a logging library that costs more to load than all of Twill.
    bundler.onResolve({ filter: /^winston$/ }, ({ path }) => ({ path, namespace: "empty" }));
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

/** @type {import("esbuild").BuildOptions} */
const common = {
  absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  // import() becomes require(), which spares starting Node's module loader.
  supported: { "dynamic-import": false },
  // @vscode/ripgrep looks for its binary from its own location, and require() takes a path too.
  define: { "import.meta.url": "__filename" },
  logLevel: "warning",
};

const entryPoints = {
  host: "src/nvim/host.ts",
  cli: "src/cli/main.ts",
  status: "src/features/time/shell/quick-status.ts",
  waiter: "src/features/time/waiter.ts",
};
await build({ ...common, entryPoints, plugins: [setAside] });
await build({ ...common, entryPoints: libraries });
stamp();

// Plugin managers run :helptags; a plain clone has nobody to.
const help = new URL("../doc/twill.txt", import.meta.url);
const tags = [...readFileSync(help, "utf8").matchAll(/(?<=^| )\*((?:twill|:Twill)[^\s*]*)\*/gm)].map(
  ([, tag]) => tag,
);
writeFileSync(
  new URL("tags", help),
  tags
    .sort()
    .map((tag) => `${tag}\ttwill.txt\t/*${tag}*\n`)
    .join(""),
);
