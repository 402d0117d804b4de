// Twill's public surface as plain data, read from the tables that the product itself runs on.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "../prepare-checkout.js";

/**
 * @typedef {{ name: string, room: string, desc: string, keymap?: string, key?: string }} EditorCommand
 * @typedef {{ name: string, type: string, default: unknown, scope: string, description: string }} OptionRow
 * @typedef {{ name: string, type: string, required: boolean, default: unknown }} Param
 * @typedef {{ name: string, description: string, params: Param[] }} MethodRow
 * @typedef {{ commands: EditorCommand[], functions: string[], options: OptionRow[], methods: MethodRow[],
 *   cli: { name: string, flags: string[] }[], exits: Record<string, number> }} Surface
 * @typedef {{ type: string, wrapped: Schema, item: Schema, options: unknown[], default?: unknown }} Schema
 */

/** @param {Schema} schema @returns {string} */
function typeOf(schema) {
  if (schema.type === "optional") return typeOf(schema.wrapped);
  if (schema.type === "array") return `list of ${typeOf(schema.item)}`;
  if (schema.type === "picklist") return schema.options.map((word) => JSON.stringify(word)).join(" or ");
  if (schema.type === "union")
    return schema.options.map((one) => typeOf(/** @type {Schema} */ (one))).join(" or ");
  return /object|record/.test(schema.type) ? "table" : schema.type;
}

/** @param {import("../../src/core/api/options/row").OptionGroup} group @returns {OptionRow[]} */
function optionRows(group, prefix = "") {
  return Object.entries(group).flatMap(([name, row]) => {
    if (!("fallback" in row)) return optionRows(row, `${prefix}${name}.`);
    const { schema, fallback, scope, description } =
      /** @type {import("../../src/core/api/options/row").Option} */ (row);
    return [{ name: prefix + name, type: typeOf(asSchema(schema)), default: fallback, scope, description }];
  });
}

/** @param {unknown} schema */
const asSchema = (schema) => /** @type {Schema} */ (schema);

/** @param {import("../../src/core/api/shell/command").Group} group @returns {Surface["cli"]} */
function cliRows(group, prefix = "twill") {
  return Object.entries(group.commands).flatMap(([word, entry]) => {
    const name = `${prefix} ${word}`;
    return "commands" in entry ? cliRows(entry, name) : [{ name, flags: Object.keys(entry.flags ?? {}) }];
  });
}

async function loadTables() {
  const contents = `import { tablesOf } from "./src/core/api/feature"; import { features } from "./src/features";
    import { withLanguageServer } from "./src/lsp";
    export const { methods, options: { rows: optionTable } } = tablesOf(withLanguageServer(features));
    export { commands } from "./src/cli/commands"; export { EXIT } from "./src/core/api/shell/command";`;
  const outfile = join(root, "node_modules/.cache/twill-tables.cjs");
  const stdin = { contents, resolveDir: root };
  await build({ stdin, outfile, bundle: true, platform: "node", external: ["execa", "@vscode/ripgrep"] });
  return createRequire(import.meta.url)(outfile);
}

/** @param {string} nvim @returns {Promise<Surface>} */
export async function readSurface(nvim) {
  const { methods, optionTable, commands, EXIT } = await loadTables();
  const lua = `package.path = "lua/?.lua;lua/?/init.lua"
    io.write(vim.json.encode({ commands = require("twill.commands"), functions = vim.tbl_keys(require("twill")) }))`;
  const editor = JSON.parse(
    execFileSync(nvim, ["--clean", "-l", "-"], { cwd: root, input: lua, encoding: "utf8" }),
  );
  /** @type {[string, import("../../src/core/api/session").Method][]} */
  const rows = Object.entries(methods);
  return {
    commands: editor.commands,
    functions: editor.functions.sort(),
    options: optionRows(optionTable),
    methods: rows
      .map(([name, { description, params }]) => ({
        name,
        description,
        params: Object.entries(params).map(([param, schema]) => ({
          name: param,
          type: typeOf(asSchema(schema)),
          required: schema.type !== "optional",
          default: asSchema(schema).default,
        })),
      }))
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
    cli: cliRows(commands),
    exits: EXIT,
  };
}
