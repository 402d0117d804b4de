import fs from "node:fs";
import { delimiter, join } from "node:path";

/** $TWILL_PLUGINS lists folders that hold checkouts of other plugins, each under its usual name. */
function checkout(name) {
  const folders = (process.env.TWILL_PLUGINS ?? "").split(delimiter).filter(Boolean);
  return folders
    .flatMap((folder) => [name, `${name}.nvim`].map((one) => join(folder, one)))
    .find(fs.existsSync);
}

/** Lua that puts real plugins on the runtime path. The test is skipped, saying so, if one is not there. */
export function withPlugins({ skip }, ...names) {
  const missing = names.filter((name) => !checkout(name));
  skip(missing.length > 0, `no folder in $TWILL_PLUGINS holds ${missing.join(" or ")}`);
  return names.map((name) => `vim.opt.runtimepath:append(${JSON.stringify(checkout(name))})\n`).join("");
}
