#!/usr/bin/env node
// Status bars run `twill pomodoro status` every second, so it has a small build of its own.
const FAILURE = 4;

function load(name) {
  const file = require("node:path").join(__dirname, "..", "dist", name);
  const tooOld = Number.parseInt(process.versions.node, 10) < 20;
  if (!tooOld && require("node:fs").existsSync(file)) return require(file);
  const mend = `Twill is not built; run "npm ci" in ${require("node:path").dirname(__dirname)}`;
  console.error(
    `twill: ${tooOld ? `Node ${process.versions.node} is too old; install Node 20 or later` : mend}`,
  );
  process.exit(FAILURE);
}

const args = process.argv.slice(2);
if (args[1] !== "status" || !load("status.cjs").answerFromSnapshot(args)) load("cli.cjs").main(args);
