// Compiling a bundle takes longer than starting Node. So the build keeps V8's compiled form beside it.
// V8 passes over one that another version made, and compiles as usual.
const fs = require("node:fs");
const { createRequire, wrap } = require("node:module");
const path = require("node:path");
const { Script } = require("node:vm");

/** @param {string} file */
const cacheOf = (file) => `${file}.v8`;

/** @param {string} file @param {Buffer} [cachedData] */
const scriptOf = (file, cachedData) =>
  new Script(wrap(fs.readFileSync(file, "utf8")), { filename: file, cachedData });

/** V8 tells sources apart by their length alone, so the old form goes before its bundle is written anew. */
exports.discard = (/** @type {string} */ file) => fs.rmSync(cacheOf(file), { force: true });

exports.compile = (/** @type {string} */ file) => {
  const { setFlagsFromString } = require("node:v8");
  // Functions too, which would each be compiled as a command first calls them.
  setFlagsFromString("--no-lazy");
  const script = scriptOf(file);
  setFlagsFromString("--lazy");
  const staged = `${cacheOf(file)}.${process.pid}`;
  fs.writeFileSync(staged, script.createCachedData());
  fs.renameSync(staged, cacheOf(file));
};

/** As `require`. */
exports.load = (/** @type {string} */ file) => {
  let cached;
  try {
    cached = fs.readFileSync(cacheOf(file));
  } catch {
    return require(file);
  }
  const loaded = { exports: {} };
  scriptOf(file, cached).runInThisContext()(
    loaded.exports,
    createRequire(file),
    loaded,
    file,
    path.dirname(file),
  );
  return loaded.exports;
};
