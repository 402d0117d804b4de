// A tour calls each of a room's methods in the built host. test/core/release/shipped.nvim.test.ts takes them all.
import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect } from "vitest";
import { startNvim } from "./nvim";
import { run } from "./shell";
import { repo } from "./vault";

/** Text or a pattern is looked for in the result's JSON; anything else is a part of the result. */
function expectResult(method, result, expected) {
  if (expected === undefined || expected === "") throw new Error(`say what ${method} must answer`);
  if (typeof expected === "string" || expected instanceof RegExp) {
    expect.soft(JSON.stringify(result), method).toMatch(expected);
  } else expect.soft({ result }, method).toMatchObject({ result: expected });
}

/** Returns the methods that were called. Node records in `coverage` what the host and its children ran. */
export async function takeTour({ files = {}, options = {}, visit }, coverage) {
  const env = { NODE_V8_COVERAGE: coverage };
  const nvim = await startNvim({ files, options, env });
  const called = new Set();
  await visit({
    nvim,
    /** Paths in the result are from the vault. */
    async answers(method, params, expected) {
      const json = JSON.stringify((await nvim.call(method, params)) ?? null);
      const result = JSON.parse(json.replaceAll(`"${nvim.dir}/`, '"'));
      expectResult(method, result, expected);
      called.add(method);
      return result;
    },
    async prints(words, expected, variables = {}) {
      const { out, err } = await run(words, { env: { ...env, ...variables, TWILL_DIR: nvim.dir } });
      expect.soft(out + err, `twill ${words.join(" ")}`).toMatch(expected);
    },
  });
  await nvim.quit();
  return called;
}

function scriptsIn(file) {
  try {
    return JSON.parse(fs.readFileSync(file, "utf8")).result;
  } catch (error) {
    // Its process is still writing it.
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}

const { dependencies } = JSON.parse(fs.readFileSync(join(repo, "package.json"), "utf8"));

/** esbuild wraps each module that can load late in a function, which it names after the module's path. */
function moduleOf(functionName) {
  const library = /node_modules\/((?:@[^/]+\/)?[^/]+)\/(?!.*node_modules)/.exec(functionName)?.[1];
  if (library) return library in dependencies ? library : undefined;
  return functionName.startsWith("src/") ? functionName : undefined;
}

/** For each file of the build, and each module and library in it that loads on demand: whether it was loaded. */
export function loadedParts(coverage): Map<string, boolean> {
  const dist = join(repo, "dist");
  const files = fs.readdirSync(dist).filter((name) => name.endsWith(".cjs"));
  const parts = new Map(files.map((name) => [`dist/${name}`, false]));
  for (const { url, functions } of fs
    .readdirSync(coverage)
    .flatMap((name) => scriptsIn(join(coverage, name)))) {
    const path = decodeURIComponent(url.replace("file://", ""));
    if (dirname(path) !== dist) continue;
    parts.set(`dist/${basename(path)}`, true);
    for (const { functionName, ranges } of functions) {
      const name = moduleOf(functionName);
      if (name) parts.set(name, parts.get(name) || ranges[0].count > 0);
    }
  }
  return parts;
}

export const KILN = "20260101T100000--kiln__clay.md";
export const GLAZE = "20260102T100000--glaze.md";

/** Two notes for a tour to start from. The second links to the first. */
export const NOTES = {
  [KILN]: "# Kiln\n\nFire slowly.\n\n## Cooling\n\nThen glaze.\n",
  [GLAZE]: `# Glaze\n\n[Kiln](${KILN})\n`,
};
