// The status for people and for status bars.

import { UsageError } from "../../../core/api/shell/command";
import { clockText, momentText } from "../duration";
import { labelOf, type Status } from "../status";

export function exitCodeOf({ state, last }: Status): number {
  if (state !== "idle") return state === "work" ? 0 : 3;
  return last?.outcome === "cancelled" ? 2 : 1;
}

function fieldsOf(status: Status) {
  const { state, paused, duration, remaining, elapsed = 0 } = status;
  const clock =
    state === "idle" ? "" : duration === undefined ? `+${clockText(elapsed)}` : clockText(remaining);
  return {
    state,
    label: labelOf(status),
    text: clock && `${labelOf(status)} ${clock}${paused ? " paused" : ""}`,
    remaining: clockText(remaining),
    elapsed: clockText(elapsed),
    seconds: remaining,
    minutes: Math.ceil(remaining / 60),
    percent: duration ? Math.floor((elapsed / duration) * 100) : 0,
    paused: paused ? "paused" : "",
    bank: status.bank === undefined ? "" : clockText(status.bank),
    context: status.context ?? "",
    note: status.note_title ?? status.note ?? "",
    task: status.task ?? "",
    round: status.round ?? "",
    today: status.today.finished,
  };
}

function sentence(status: Status): string {
  const { label, remaining, elapsed, bank, context, task, note, today } = fieldsOf(status);
  const { last, round, paused } = status;
  const parts = [];
  if (status.state === "idle") {
    const ended = last?.ended && momentText(Date.parse(last.ended), Date.now());
    const what =
      last?.method === "third-time"
        ? "Third Time"
        : last?.kind === "work"
          ? "the last pomodoro"
          : "the last break";
    parts.push(
      last
        ? `Idle: ${what} ${last.outcome === "cancelled" ? "was cancelled" : "finished"} at ${ended}`
        : "Idle",
    );
  } else if (status.duration === undefined)
    parts.push(`Third Time work: ${elapsed} so far, ${bank} of break in the bank`);
  else {
    const what =
      status.method === "third-time"
        ? "Third Time break"
        : status.kind === "work"
          ? `Pomodoro ${round} of ${status.cycle.of}`
          : label;
    parts.push(`${what}: ${remaining} left${paused ? ", paused" : ""}`);
  }
  return [...parts, context, task, note, `${today} finished today`].filter(Boolean).join(" · ");
}

const pango = (text: string) => text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);

/** Users' text must not become a bar's own markup: `#(…)` in tmux, `%{A…}` in polybar, Pango in waybar. */
const ESCAPES = new Map<string, (text: string) => string>([
  ["tmux", (text) => text.replaceAll("#", "##")],
  ["polybar", (text) => text.replaceAll("%", "％")],
  ["waybar", pango],
]);

const COLOURS: Record<string, [tmux: string, polybar: string]> = {
  work: ["red", "#e06c75"],
  break: ["green", "#98c379"],
  paused: ["yellow", "#e5c07b"],
};

function fill(template: string, status: Status, escaped = (text: string) => text): string {
  const fields: Record<string, string | number> = fieldsOf(status);
  // `#{…}` and `%{…}` are the bars' own.
  return template.replace(/(?<![#%])\{(\w+)\}/g, (_, name) => {
    if (Object.hasOwn(fields, name)) return escaped(String(fields[name]));
    throw new UsageError(`unknown field {${name}} in --format; use ${Object.keys(fields).join(", ")}`);
  });
}

/** `format` is a bar's name, a template, or both as `NAME:TEMPLATE`. */
export function statusText(status: Status, format?: string): string {
  if (format === undefined) return sentence(status);
  if (format === "json") return JSON.stringify(status);
  const [, bar = "", template] = /^(tmux|polybar|waybar)(?::(.*))?$/s.exec(format) ?? [];
  if (!bar && !format.includes("{")) {
    throw new UsageError(
      `unknown format "${format}"; use tmux, polybar, waybar, json, or a template such as "{label} {remaining}"`,
    );
  }
  if (!bar) return fill(format, status);
  const filled = fill(template ?? "{text}", status, ESCAPES.get(bar));
  const text = status.state === "idle" ? "" : filled;
  const look = status.paused ? "paused" : status.state;
  if (bar === "waybar") {
    const percentage = fieldsOf(status).percent;
    return JSON.stringify({ text, alt: look, class: look, tooltip: pango(sentence(status)), percentage });
  }
  const colour = COLOURS[look];
  if (!colour || template !== undefined) return text;
  return bar === "tmux" ? `#[fg=${colour[0]}]${text}#[default]` : `%{F${colour[1]}}${text}%{F-}`;
}
