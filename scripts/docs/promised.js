// The first promise as lines of text: one for each thing that a user's program or configuration can name.
import fs from "node:fs";
import { join } from "node:path";
import { root } from "../prepare-checkout.js";

export const SNAPSHOT = "test/fixtures/surface.txt";

/** The events that the source fires by name. Those of focus time are composed, and have their own tests. */
function events() {
  return ["src", "lua"].flatMap((folder) => {
    const names = fs.readdirSync(join(root, folder), { recursive: true, encoding: "utf8" });
    const texts = names
      .filter((name) => /\.(?:ts|lua)$/.test(name))
      .map((name) => fs.readFileSync(join(root, folder, name), "utf8"));
    return texts.flatMap((text) =>
      [...text.matchAll(/\.(?:emit|fire)\(\s*"([A-Z]\w+)"/g)].map(([, name]) => `event Twill${name}`),
    );
  });
}

/** A union is promised member by member, so that it can grow. @param {string} name @param {string} type */
const takes = (name, type) => type.split(" or ").map((member) => `${name} takes ${member}`);

/** @param {import("./surface.js").Surface} surface */
export function promisedLines({ commands, functions, options, methods, cli, exits }) {
  return [
    ...functions.map((name) => `function ${name}`),
    ...commands.flatMap(({ name, keymap, key }) => [
      `command ${name}`,
      ...(keymap ? [`keymap ${keymap} ${key}`] : []),
    ]),
    ...options.flatMap(({ name, type }) => takes(`option ${name}`, type)),
    ...methods.flatMap(({ name, params }) => [
      `method ${name} needs (${params.flatMap((param) => (param.required ? param.name : [])).join(", ")})`,
      ...params.flatMap((param) => takes(`method ${name} ${param.name}`, param.type)),
    ]),
    ...cli.flatMap(({ name, flags }) => [name, ...flags.map((flag) => `${name} --${flag}`)]),
    ...Object.entries(exits).map(([name, status]) => `exit ${name} ${status}`),
    ...events(),
  ];
}
