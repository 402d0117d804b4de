import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, discard, load } from "../../../rplugin/node/twill/compiled.js";
import { home } from "../../support/vault";

test("a bundle loads with its compiled form, without one, and past one that V8 cannot use", () => {
  const file = join(home(), "bundle.cjs");
  const write = (word) =>
    fs.writeFileSync(file, `exports.say = () => "${word} " + require("node:path").basename(__filename);`);
  write("kiln");
  compile(file);
  // Of the same length, so only the compiled form can give the old word.
  write("clay");
  expect(load(file).say()).toBe("kiln bundle.cjs");
  fs.writeFileSync(`${file}.v8`, "from another version of Node");
  expect(load(file).say()).toBe("clay bundle.cjs");
  discard(file);
  expect(load(file).say()).toBe("clay bundle.cjs");
});
