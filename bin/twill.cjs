#!/usr/bin/env node
// Status bars run `twill pomodoro status` every second, so it has a small build of its own.
const { tooOld } = require("../rplugin/node/twill/node-version.js");

const FAILURE = 4;

function load(name) {
  const file = require("node:path").join(__dirname, "..", "dist", name);
  if (!tooOld && require("node:fs").existsSync(file)) return require(file);
  const mend = `Twill is not built; run "npm ci" in ${require("node:path").dirname(__dirname)}`;
  console.error(`twill: ${tooOld || mend}`);
  process.exit(FAILURE);
}

const args = process.argv.slice(2);
if (args[1] !== "status" || !load("status.cjs").answerFromSnapshot(args)) load("cli.cjs").main(args);
