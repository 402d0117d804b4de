// Real processes contend for a vault's lock.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { History } from "../../../src/core/change/history";
import { liveOwner } from "../../../src/core/disk/lock";
import { TWILL } from "../../support/shell";
import { home, makeVault, readFiles, repo } from "../../support/vault";

const [KILN, OVEN, FORGE] = ["kiln", "oven", "forge"].map((title) => `20260514T143022--${title}.md`);
const named = (name, title) => ({ [name]: `# ${title}\n`, "a.md": `[k](${name})\n` });
const [BEFORE, AFTER] = [named(KILN, "Kiln"), named(OVEN, "Oven")];
const RENAME = ["note.rename", { path: KILN, title: "Oven" }];

const SANDBOX = ["unshare", "--map-root-user", "--pid", "--fork", "--kill-child", "--mount-proc"];
const canUnshare = spawnSync(SANDBOX[0], [...SANDBOX.slice(1), "true"]).status === 0;
const NO_UNSHARE = "unshare is not allowed here";

let vaults = 0;
function freshVault() {
  const vault = makeVault(BEFORE, { notes_dir: join(home(), `notes-${++vaults}`) });
  const { lock, folder } = new History(vault.dir);
  const beatAt = (offset) => fs.utimesSync(lock, new Date(), new Date(Date.now() + offset));
  return { ...vault, lock, beatAt, state: () => readFiles(folder) };
}

function start(vault, [method, params], { env = {}, under = [] } = {}) {
  const node = [process.execPath, "--require", join(repo, "test/support/faults.cjs"), TWILL];
  const [program, ...args] = [...under, ...node, "call", method, JSON.stringify(params)];
  const child = spawn(program, args, { env: { ...process.env, TWILL_DIR: vault.dir, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  const ended = Promise.all([once(child, "exit"), text(child.stderr)]).then(([[exit], err]) => ({
    exit,
    err,
  }));
  return { child, ended };
}

/** An owner that is suspended just before a write. Undefined if the change has fewer steps. */
async function suspended(vault, at, call = RENAME) {
  const { child, ended } = start(vault, call, { env: { TWILL_STOP_AT: String(at) } });
  const [said] = await once(child.stdout, "data");
  if (!String(said).startsWith("stopping")) return ended.then(() => undefined);
  const state = () => spawnSync("ps", ["-o", "state=", "-p", String(child.pid)], { encoding: "utf8" }).stdout;
  const procState = () => fs.readFileSync(`/proc/${child.pid}/stat`, "utf8").split(") ")[1];
  await expect.poll(process.platform === "linux" ? procState : state, { interval: 5 }).toMatch(/^T/);
  const signal = (name) => {
    child.kill(name);
    return ended;
  };
  return { resume: () => signal("SIGCONT"), kill: () => signal("SIGKILL") };
}

test("an owner that loses the lock at any step writes nothing more, and its status tells the end", async () => {
  const exits = new Set();
  for (let at = 1; ; at++) {
    const vault = freshVault();
    const owner = await suspended(vault, at);
    if (!owner) break;
    vault.beatAt(-5000);
    await vault.call("note.update", { paths: ["a.md"] });
    const counted = OVEN in vault.files();
    expect(vault.files(), `step ${at}`).toEqual(counted ? AFTER : BEFORE);
    // The same names again, so that a late step of the old owner would find its files.
    if (counted) await vault.call("change.undo");
    else await vault.call(...RENAME).then(() => vault.call("change.undo"));
    const state = vault.state();
    const { exit, err } = await owner.resume();
    expect([exit, vault.files(), vault.state()], `step ${at}`).toEqual([counted ? 0 : 4, BEFORE, state]);
    expect(err).toMatch(counted ? /^$/ : /^twill: .*another took its lock; the change was not made.*\n$/);
    exits.add(exit);
  }
  expect([...exits]).toEqual([4, 0]);
}, 180_000);

test("past the real time-out, a resumed owner neither commits nor unlocks its successor's change", async () => {
  const vault = freshVault();
  const first = await suspended(vault, "done.json");
  const second = await suspended(vault, "done.json", ["note.rename", { path: KILN, title: "Forge" }]);
  const state = vault.state();
  expect((await first.resume()).exit).toBe(4);
  expect(vault.state()).toEqual(state);
  expect((await second.resume()).exit).toBe(0);
  expect(vault.files()).toEqual(named(FORGE, "Forge"));
}, 60_000);

test("an owner that was silent for long goes on if nobody wanted the lock", async () => {
  const vault = freshVault();
  const owner = await suspended(vault, "a.md");
  vault.beatAt(-60_000);
  expect([await owner.resume(), vault.files()]).toEqual([{ exit: 0, err: "" }, AFTER]);
});

test("from another PID namespace, a fresh heartbeat means alive and a stale one dead", async ({ skip }) => {
  if (!canUnshare) skip(NO_UNSHARE);
  for (const fresh of [true, false]) {
    const vault = freshVault();
    const owner = await suspended(vault, "done.json");
    vault.beatAt(-5000);
    const heartbeat = setInterval(() => fresh && vault.beatAt(0), 20);
    if (fresh) vault.beatAt(0);
    const reader = await start(vault, ["note.find", {}], { under: SANDBOX }).ended;
    clearInterval(heartbeat);
    expect(reader).toEqual({ exit: 0, err: fresh ? "" : expect.stringContaining("as before it") });
    expect([(await owner.resume()).exit, vault.files()]).toEqual(fresh ? [0, AFTER] : [4, BEFORE]);
  }
}, 60_000);

test("an owner that died in a sandbox is not taken for the process with its number outside", async ({
  skip,
}) => {
  if (!canUnshare) skip(NO_UNSHARE);
  const vault = freshVault();
  // The first process of a namespace cannot be killed from within, so a shell takes that place.
  const under = [...SANDBOX, "sh", "-c", '"$@"; exit $?', "sh"];
  expect((await start(vault, RENAME, { under, env: { TWILL_KILL_BEFORE: "done.json" } }).ended).exit).toBe(
    137,
  );
  vault.beatAt(-5000);
  await vault.call("note.find");
  expect(vault.files()).toEqual(BEFORE);
});

test.each([
  ["its start time", {}, 0],
  ["its heartbeat, where no start time is known", { started: undefined }, -5000],
  ["its heartbeat, after the clock was set back", { started: undefined }, 3_600_000],
  ["its heartbeat, in a lock that names no namespace", { namespace: undefined }, -5000],
])("an owner whose PID was reused is known dead by %s", async (_, fields, beat) => {
  const vault = freshVault();
  await (await suspended(vault, "done.json")).kill();
  const owner = JSON.parse(fs.readFileSync(vault.lock, "utf8"));
  fs.writeFileSync(vault.lock, JSON.stringify({ ...owner, pid: process.pid, ...fields }));
  vault.beatAt(owner.started ? beat : -5000);
  expect(liveOwner(vault.lock)).toBeUndefined();
  await vault.call("note.find");
  expect([vault.files(), vault.state()]).toEqual([BEFORE, {}]);
});
