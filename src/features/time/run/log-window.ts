// A report on this week should not pay for parsing ten years.
import { eachPaced, mapPaced } from "../../../core/vault/pace";

/** A whole event as Twill writes it, as far as its time and subject. */
const HEAD =
  /^\{"v":1,"id":"[\w-]+","seq":\d+,"type":"[\w.]+","at":(\d+),"of":"([\w+-]+)"(?!.*\{"v":).*\}\r?$/;

const subjectsIn = (line: string) => [...line.matchAll(/"of":\s*"([^"]*)"/g)].map(([, named]) => named);

/**
 * Drops the lines from before the start of all that went on after `since`, without parsing them.
 * `open` names what has gone on without any event.
 */
export async function linesSince(lines: string[], since: number, open?: string): Promise<string[]> {
  const subjects = new Set([open]);
  const heads = await mapPaced(lines, (line) => {
    const [, at, of] = HEAD.exec(line) ?? [];
    if (!at) for (const named of subjectsIn(line)) subjects.add(named);
    else if (Number(at) >= since) subjects.add(of);
    return at ? { at: Number(at), of } : undefined;
  });
  let first = since;
  await eachPaced(heads, (head) => {
    if (head && subjects.has(head.of)) first = Math.min(first, head.at);
  });
  return lines.filter((_, index) => (heads[index]?.at ?? first) >= first);
}

/** Keeps the lines about periods that name a task, without parsing the others. */
export async function linesTied(lines: string[]): Promise<string[]> {
  const tied = new Set(lines.filter((line) => line.includes('"task":')).flatMap(subjectsIn));
  if (tied.size === 0) return [];
  const kept = await mapPaced(lines, (line) => subjectsIn(line).some((of) => tied.has(of)));
  return lines.filter((_, index) => kept[index]);
}
