// The reference tables of the manual, as Markdown.

/** @param {string[]} head @param {string[][]} rows */
const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");

/** @param {unknown} text */
const code = (text) => (text === undefined ? "" : `\`${text}\``);

/** As it is written in setup{}. @param {unknown} value */
const asLua = (value) => JSON.stringify(value)?.replace(/^\[(.*)\]$/, "{$1}");

const SCOPES = { setup: " Only in `setup{}`.", vault: " A vault may set it." };

/** One for each room, as `commands_ROOM`. @param {import("./surface.js").EditorCommand[]} commands */
function commandTables(commands) {
  return Object.fromEntries(
    [...new Set(commands.map(({ room }) => room))].map((room) => [
      `commands_${room.replace("features.", "")}`,
      table(
        ["Command", "Key", "Name in `keymaps`", "Does"],
        commands
          .filter((command) => command.room === room)
          .map(({ name, key, keymap, desc }) => [code(`:Twill ${name}`), code(key), code(keymap), desc]),
      ),
    ]),
  );
}

/** By the name in a page's `<!-- table: NAME -->`. @param {import("./surface.js").Surface} surface */
export function referenceTables({ commands, options, methods }) {
  return {
    ...commandTables(commands),
    options: table(
      ["Option", "Type", "Default", "Meaning"],
      options.map((row) => [
        code(row.name),
        row.type,
        code(asLua(row.default)),
        row.description + (Object.entries(SCOPES).find(([scope]) => scope === row.scope)?.[1] ?? ""),
      ]),
    ),
    methods: table(
      ["Method", "Parameters", "Does"],
      methods.map(({ name, params, description }) => [
        code(name),
        params.map((param) => code(param.name + (param.required ? "" : "?"))).join(", "),
        description,
      ]),
    ),
  };
}
