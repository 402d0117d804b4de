import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { home, repo } from "./vault";

export const TWILL = join(repo, "bin/twill.cjs");

/** Runs the built command, as a shell would. */
export async function run(args, { input = "", cwd = home(), env = {} } = {}) {
  const child = spawn(process.execPath, [TWILL, ...args], { cwd, env: { ...process.env, ...env } });
  child.stdin.on("error", () => {}).end(input);
  const [out, err, [exit]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  return { out, err, exit };
}

/** `line` is split at spaces; `more` are whole arguments. */
export const twill = (line, ...more) => run([...line.split(" "), ...more]);

export const SILENT = { out: "", err: "", exit: 0 };

export async function json(line, ...more) {
  const { out, err } = await twill(line, ...more, "--json");
  if (err) throw new Error(err);
  return JSON.parse(out);
}
