// Compiling a bundle takes longer than starting Node. So the build keeps V8's compiled form beside it.
// V8 hardly checks it: one that is damaged, or that another release of Node 20 made, crashes the process.
// So it starts with a seal, and where that does not fit, the bundle is compiled as usual.
const fs = require("node:fs");
const { createRequire, wrap } = require("node:module");
const path = require("node:path");
const { Script } = require("node:vm");
const { crc32 } = require("node:zlib");

/** @param {string} file */
const cacheOf = (file) => `${file}.v8`;

/** @param {string} file @param {Buffer} [cachedData] */
const scriptOf = (file, cachedData) =>
  new Script(wrap(fs.readFileSync(file, "utf8")), { filename: file, cachedData });

/** The program's size tells apart builds of one version, such as a distribution's. @param {Buffer} data */
const sealOf = (data) =>
  `${process.version} ${process.versions.v8} ${process.arch} ${fs.statSync(process.execPath).size} ${crc32(data)}\n`;

/** Undefined unless this Node made it, and it is whole. @param {string} file */
function compiledFormOf(file) {
  try {
    const sealed = fs.readFileSync(cacheOf(file));
    const start = sealed.indexOf("\n") + 1;
    const data = sealed.subarray(start);
    return sealed.toString("utf8", 0, start) === sealOf(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** V8 tells sources apart by their length alone, so the old form goes before its bundle is written anew. */
exports.discard = (/** @type {string} */ file) => fs.rmSync(cacheOf(file), { force: true });

exports.compile = (/** @type {string} */ file) => {
  const { setFlagsFromString } = require("node:v8");
  // Functions too, which would each be compiled as a command first calls them.
  setFlagsFromString("--no-lazy");
  const script = scriptOf(file);
  setFlagsFromString("--lazy");
  const staged = `${cacheOf(file)}.${process.pid}`;
  const data = script.createCachedData();
  fs.writeFileSync(staged, Buffer.concat([Buffer.from(sealOf(data)), data]));
  fs.renameSync(staged, cacheOf(file));
};

/** As `require`. */
exports.load = (/** @type {string} */ file) => {
  const cached = compiledFormOf(file);
  if (!cached) return require(file);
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
