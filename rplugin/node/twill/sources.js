// Tells a build that is current from one that an update has left behind.
const fs = require("node:fs");
const path = require("node:path");

const sources = path.join(__dirname, "../../../src");
const stampFile = path.join(__dirname, "../../../dist/sources.sha1");

/** @param {string} folder @returns {string[]} */
function foldersUnder(folder) {
  const inner = fs.readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return [folder, ...inner.flatMap(({ name }) => foldersUnder(path.join(folder, name)))];
}

function sourceHash() {
  const hash = require("node:crypto").createHash("sha1");
  for (const folder of foldersUnder(sources).sort()) {
    const names = fs.readdirSync(folder).filter((name) => /^[\w-]+\.(?:ts|cjs|css|html)$/.test(name));
    for (const name of names.sort()) hash.update(fs.readFileSync(path.join(folder, name)));
  }
  return hash.digest("hex");
}

exports.stamp = () => fs.writeFileSync(stampFile, sourceHash());

exports.isStale = () => {
  // A packed release has no source.
  if (!fs.existsSync(sources)) return false;
  if (!fs.existsSync(stampFile)) return true;
  // An update replaces files, which changes their folders; only then is the hash worth its time.
  const built = fs.statSync(stampFile).mtimeMs;
  const touched = foldersUnder(sources).some((folder) => fs.statSync(folder).mtimeMs > built);
  return touched && fs.readFileSync(stampFile, "utf8") !== sourceHash();
};
