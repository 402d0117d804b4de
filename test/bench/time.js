// What `twill pomodoro status` costs beside a bare Node, with a day of history and with ten years.
// Run `node test/bench/time.js`.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { hardware, median, home as scratch } from "./support.js";

const ROUNDS = 60;
const [MINUTE, DAY] = [60_000, 86_400_000];
const twill = fileURLToPath(new URL("../../bin/twill.cjs", import.meta.url));

/** Twelve pomodoros with their breaks, and two timers, every day. */
function* history(days) {
  for (let day = days; day > 0; day--) {
    for (let slot = 0; slot < 26; slot++) {
      const [at, of] = [Date.now() - day * DAY + slot * 30 * MINUTE, `${day}-${slot}`];
      const deadline = at + (slot % 2 ? 5 : 25) * MINUTE;
      const period = {
        method: "pomodoro",
        kind: slot % 2 ? "break" : "work",
        round: 1,
        context: `task ${day % 40}`,
      };
      const [family, fields] =
        slot < 24 ? ["period", period] : ["timer", { description: of, acknowledge: false }];
      yield { v: 1, id: `${of}a`, seq: at, type: `${family}.start`, at, of, deadline, ...fields };
      yield {
        v: 1,
        id: `${of}b`,
        seq: deadline,
        type: `${family}.end`,
        at: deadline,
        of,
        outcome: "finished",
      };
    }
  }
}

function machine(days) {
  const home = join(scratch, String(days));
  const env = { PATH: process.env.PATH, HOME: home };
  const dir = join(home, ".local/share/twill/time");
  fs.mkdirSync(dir, { recursive: true });
  const lines = [...history(days)].map((event) => `${JSON.stringify(event)}\n`);
  fs.writeFileSync(join(dir, "log-bench.jsonl"), lines.join(""));
  return { events: lines.length, time: (line) => timed([twill, ...line.split(" ")], env) };
}

function timed(args, env) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status > 1 || stderr) throw new Error(`${args.join(" ")}: ${stderr}`);
  return performance.now() - start;
}

const show = (name, time, more = "") =>
  console.log(`${name.padEnd(44)}${time.toFixed(0).padStart(5)} ms ${more}`);

const [day, decade] = [machine(1), machine(3653)];
console.log(`${hardware}; ${decade.events} events`);
show("first status, ten years (reads the log)", decade.time("pomodoro status"));
show("start, a day", day.time("pomodoro start"));
show("start, ten years", decade.time("pomodoro start"));
// Interleaved, so that a change in load falls on all three alike.
const samples = Array.from({ length: ROUNDS }, () => [
  timed(["-e", "0"], { PATH: process.env.PATH }),
  day.time("pomodoro status --format tmux"),
  decade.time("pomodoro status --format tmux"),
]);
const [bare, short, long] = [0, 1, 2].map((column) => median(samples.map((sample) => sample[column])));
show(`node -e 0 (median of ${ROUNDS})`, bare);
show("status, a day", short, `${(short / bare).toFixed(2)} × node`);
show("status, ten years", long, `${(long / bare).toFixed(2)} × node`);
show("report of a week, ten years", decade.time("pomodoro report week"));
show("report of all, ten years", decade.time("pomodoro report all"));
if (Math.max(short, long) > 1.5 * bare) process.exitCode = 1;
