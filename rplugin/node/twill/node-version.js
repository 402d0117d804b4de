// This file keeps to syntax that a much older Node can parse.
const oldest = require("../../../package.json").engines.node.replace(">=", "");

/** @param {string} version */
function rank(version) {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major * 1000 + minor;
}

/** What to tell the user, if this Node is too old. */
exports.tooOld =
  rank(process.versions.node) < rank(oldest)
    ? `Node ${process.versions.node} is too old; install Node ${oldest} or later`
    : undefined;
