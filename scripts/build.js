// Bundles each front end into one CommonJS file: the stock host loads plugins with require(),
// and one file starts faster than a tree of modules.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** The `neovim` package imports a logging library that costs more to load than all of Twill. */
const withoutWinston = {
  name: "without-winston",
  /** @param {import("esbuild").PluginBuild} bundler */
  setup(bundler) {
    bundler.onResolve({ filter: /^winston$/ }, ({ path }) => ({ path, namespace: "empty" }));
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

await build({
  absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
  entryPoints: {
    host: "src/nvim/host.ts",
    cli: "src/cli/main.ts",
    status: "src/cli/status.ts",
    waiter: "src/time/waiter.ts",
  },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  // It finds its binary from its own location.
  external: ["@vscode/ripgrep"],
  plugins: [withoutWinston],
  logLevel: "warning",
});
