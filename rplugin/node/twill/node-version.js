// The oldest Node is the oldest that execa runs on. This file keeps to syntax that a much older one can parse.
const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);

/** What to tell the user, if this Node is too old. */
exports.tooOld =
  major < 20 || (major === 20 && minor < 5)
    ? `Node ${process.versions.node} is too old; install Node 20.5 or later`
    : undefined;
