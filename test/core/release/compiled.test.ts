import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, discard, load } from "../../../rplugin/node/twill/compiled.js";
import { home, repo } from "../../support/vault";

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

/** Gives the bundle, whose compiled form says "kiln" where its source says "clay". */
function compiledThenEdited() {
  const file = join(home(), "bundle.cjs");
  fs.writeFileSync(file, 'exports.word = "kiln";');
  compile(file);
  fs.writeFileSync(file, 'exports.word = "clay";');
  return file;
}

test("a compiled form that is cut short or damaged never reaches V8", () => {
  const file = compiledThenEdited();
  const whole = fs.readFileSync(`${file}.v8`);
  const misspelt = Buffer.from(whole.toString("latin1").replace("kiln", "kilt"), "latin1");
  for (const damaged of [misspelt, whole.subarray(0, -8), Buffer.alloc(0)]) {
    fs.writeFileSync(`${file}.v8`, damaged);
    expect(load(file).word).toBe("clay");
  }
});

test("another release of Node passes over the compiled form, though its V8 would take it", () => {
  const file = compiledThenEdited();
  const loader = JSON.stringify(join(repo, "rplugin/node/twill/compiled.js"));
  const wordAfter = (setUp: string) =>
    execFileSync(process.execPath, ["-p", `${setUp}; require(${loader}).load(process.argv[1]).word`, file], {
      encoding: "utf8",
    }).trim();
  expect(wordAfter("")).toBe("kiln");
  expect(wordAfter('Object.defineProperty(process, "version", { value: "v20.0.0" })')).toBe("clay");
});
