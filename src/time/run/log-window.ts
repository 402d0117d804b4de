// A report on this week should not pay for parsing ten years.

/** A whole event as Twill writes it, as far as its time and subject. */
const HEAD = /^\{"v":1,"id":"[\w-]+","seq":\d+,"type":"[\w.]+","at":(\d+),"of":"([\w+-]+)"(?!.*\{"v":)/;

/**
 * Drops the lines from before the start of all that went on after `since`, without parsing them.
 * `open` names what has gone on without any event.
 */
export function linesSince(lines: string[], since: number, open?: string): string[] {
  const heads = lines.map((line) => HEAD.exec(line));
  const subjects = new Set([open]);
  for (const [index, head] of heads.entries()) {
    if (!head) for (const [, of] of lines[index]?.matchAll(/"of":\s*"([^"]*)"/g) ?? []) subjects.add(of);
    else if (Number(head[1]) >= since) subjects.add(head[2]);
  }
  let first = since;
  for (const head of heads) if (head && subjects.has(head[2])) first = Math.min(first, Number(head[1]));
  return lines.filter((_, index) => Number(heads[index]?.[1] ?? first) >= first);
}
