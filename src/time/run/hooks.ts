import { spawn } from "node:child_process";
import fs from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import { causeOf, errorCode } from "../../note/errors";
import { configFolder } from "../../store/folders";
import { lengthText } from "../duration";
import type { PeriodStatus, TimerStatus } from "../status";
import type { Transition } from "../transitions";

/** Set for hooks to the process that runs them, which holds the lock during a before-hook. */
export const CALLER_VARIABLE = "TWILL_CALLER_PID";

type Data = Partial<PeriodStatus & TimerStatus> & Transition["data"];

function twillVariables(name: string, data: Data): Record<string, unknown> {
  return {
    [CALLER_VARIABLE]: process.pid,
    TWILL_HOOK: name,
    TWILL_ID: data.id,
    TWILL_METHOD: data.method ?? "timer",
    TWILL_KIND: data.kind ?? "timer",
    TWILL_STARTED_AT: data.started,
    TWILL_DEADLINE: data.deadline,
    TWILL_ENDED_AT: data.ended,
    TWILL_DURATION: data.duration,
    TWILL_ELAPSED: data.elapsed,
    TWILL_ROUND: data.round,
    TWILL_CONTEXT: data.context,
    TWILL_NOTE: data.note,
    TWILL_NOTE_TITLE: data.note_title,
    TWILL_ANNOTATION: data.annotations?.at(-1),
    TWILL_INTERRUPTION: data.external === undefined ? undefined : data.external ? "external" : "internal",
    TWILL_DESCRIPTION: data.description,
  };
}

/** As Paradeiser sets them: a serial number, and the start as HH:MM. */
function paradeiserVariables(data: Data): Record<string, unknown> {
  const noun = data.kind === undefined ? "Timer" : data.kind === "work" ? "Pomodoro" : "Break";
  const PAR_TITLE = data.context || data.note_title || data.description || noun;
  if (noun === "Timer") return { PAR_TITLE };
  const prefix = `PAR_${noun.toUpperCase()}`;
  return { PAR_TITLE, [`${prefix}_ID`]: data.id, [`${prefix}_STARTED_AT`]: data.started?.slice(11, 16) };
}

/** A hook may run `twill`, and its variables must not reach the hooks of that run. */
export function environmentOutsideHooks(): NodeJS.ProcessEnv {
  const own = twillVariables("", {});
  const inherited = Object.entries(process.env);
  return Object.fromEntries(
    inherited.filter(([name]) => !(name in own || /^PAR_(TITLE|POMODORO_|BREAK_)/.test(name))),
  );
}

/** An annotation from a pipe can be longer than an environment may be, or hold a zero byte. */
const asVariable = (value: unknown = "") => String(value).replaceAll("\0", "").slice(0, 8192);

function isExecutable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.X_OK);
    return fs.statSync(path).isFile();
  } catch {
    return false;
  }
}

/** With all that it started: it leads a process group of its own. */
function kill(pid: number): void {
  try {
    process.kill(process.platform === "win32" ? pid : -pid, "SIGKILL");
  } catch {
    // It has just ended.
  }
}

/** Runs the hook if there is one. Returns a line that says how it failed, if it did. */
export async function runHook(when: "before" | "after", { hook, data }: Transition, timeout: number) {
  const name = `${when}-${hook}`;
  const folder = join(configFolder(), "hooks");
  if (!hook || !isExecutable(join(folder, name))) return undefined;
  const variables = Object.entries({ ...twillVariables(name, data), ...paradeiserVariables(data) });
  const env = {
    ...environmentOutsideHooks(),
    ...Object.fromEntries(variables.map(([k, v]) => [k, asVariable(v)])),
  };
  let timer: NodeJS.Timeout | undefined;
  const failure = await new Promise<string | undefined>((resolve) => {
    const child = spawn(join(folder, name), {
      cwd: folder,
      env,
      detached: true,
      stdio: ["ignore", "ignore", "pipe"],
    });
    let said = "";
    child.stderr.setEncoding("utf8").on("data", (text) => {
      said = (said + text).slice(-1000);
    });
    // What it leaves running in the background keeps the pipe open, and is not waited for.
    (child.stderr as Socket).unref();
    timer = setTimeout(() => {
      if (child.pid) kill(child.pid);
      resolve(`timed out after ${lengthText(timeout)}`);
    }, timeout);
    child.on("error", (error) => {
      resolve(`does not start (${errorCode(error) === "ENOENT" ? "check its #! line" : causeOf(error)})`);
    });
    child.on("exit", (status, signal) => {
      const report = () => {
        const lastLine = said
          .trim()
          .split(/[\r\n]/)
          .at(-1);
        resolve(`failed (${signal ?? `exit status ${status}`})${lastLine ? `: ${lastLine}` : ""}`);
      };
      if (status === 0) return resolve(undefined);
      child.on("close", report);
      setTimeout(report, 200).unref();
    });
  }).catch((error) => `does not start (${causeOf(error)})`);
  clearTimeout(timer);
  return failure && `hook ${name} ${failure}`;
}
