// The reference tables of the manual, as Markdown.

/** @import { MethodRow, OptionRow } from "./surface.js" */

/** @param {string[]} head @param {string[][]} rows */
const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");

/** @param {unknown} text */
const code = (text) => (text === undefined ? "" : `\`${text}\``);

/** As it is written in setup{}. @param {unknown} value */
const asLua = (value) =>
  JSON.stringify(value)
    ?.replace(/^\[(.*)\]$/, "{$1}")
    .replace(/(?<=[{,])"(\w+)":/g, "$1=");

/** One for each room, as `commands_ROOM`. @param {import("./surface.js").EditorCommand[]} commands */
function commandTables(commands) {
  return Object.fromEntries(
    [...new Set(commands.map(({ room }) => room))].map((room) => {
      const own = commands.filter((command) => command.room === room);
      const keyed = own.some(({ key }) => key);
      const rows = own.map(({ name, key, keymap, desc }) => [
        code(`:Twill ${name}`),
        ...(keyed ? [key ? `${code(key)} (${code(keymap)})` : ""] : []),
        desc,
      ]);
      return [
        `commands_${room.replace("features.", "")}`,
        table(["Command", ...(keyed ? ["Key"] : []), "Does"], rows),
      ];
    }),
  );
}

/** The default shows an option's type, so only its other choices are added. @param {OptionRow} row */
function defaultAndChoices(row) {
  const given = asLua(row.default) ?? "";
  const others = (row.type.match(/"[^"]+"/g) ?? []).filter((choice) => !given.includes(choice));
  return code(given) + (others.length > 0 ? ` (also ${others.map(code).join(", ")})` : "");
}

/** Neighbours that differ only in their names share a row. @param {OptionRow[]} options */
function briefOptions(options) {
  /** @type {string[][]} */
  const rows = [];
  for (const row of options) {
    const [cells, last] = [[defaultAndChoices(row), row.description], rows.at(-1)];
    if (last && last.slice(1).join() === cells.join()) last[0] += `, ${code(row.name)}`;
    else rows.push([code(row.name), ...cells]);
  }
  return table(["Option", "Default", "Meaning"], rows);
}

/** @param {OptionRow[]} options */
const fullOptions = (options) =>
  table(
    ["Option", "Type", "Default", "Meaning"],
    options.map((row) => [code(row.name), row.type, code(asLua(row.default)), row.description]),
  );

/** @param {MethodRow["params"]} params */
const spelled = (params) => params.map(({ name, required }) => name + (required ? "" : "?"));

/** One item for each family, such as `note`. @param {MethodRow[]} methods */
function briefMethods(methods) {
  /** @param {MethodRow} method */
  function signature({ name, params }) {
    const changes = params.some((param) => param.name === "expect");
    const own = params.filter((param) => !changes || !["dry_run", "expect"].includes(param.name));
    return code(`${name}(${spelled(own).join(", ")})`) + (changes ? "†" : "");
  }
  const familyOf = (/** @type {MethodRow} */ { name }) => name.split(".")[0];
  return [...new Set(methods.map(familyOf))]
    .map((family) => methods.filter((method) => familyOf(method) === family))
    .map((family) => `- ${family.map(signature).join(", ")}`)
    .join("\n");
}

/** @param {MethodRow[]} methods */
const fullMethods = (methods) =>
  table(
    ["Method", "Parameters", "Does"],
    methods.map(({ name, params, description }) => [
      code(name),
      spelled(params).map(code).join(", "),
      description,
    ]),
  );

/**
 * By the name in a page's `<!-- table: NAME -->`. A page is read through, so its tables are brief. The help is
 * entered by a tag, so there each option and method has a full entry.
 * @param {import("./surface.js").Surface} surface @param {"page" | "help"} place
 * @returns {Record<string, string>}
 */
export function referenceTables({ commands, options, methods }, place) {
  const [optionTable, methodTable] =
    place === "page" ? [briefOptions, briefMethods] : [fullOptions, fullMethods];
  return {
    ...commandTables(commands),
    ...Object.fromEntries(
      [...new Set(options.map(({ scope }) => scope))].map((scope) => [
        `options_${scope}`,
        optionTable(options.filter((row) => row.scope === scope)),
      ]),
    ),
    methods: methodTable(methods),
  };
}
