// The files that pasted text names, as file managers, terminals and people write them.
import { existsSync, statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { expandPath } from "../../core/disk/folders";
import { causeOf, UserError } from "../../core/errors";

/** What the line may stand for, the most literal first. */
function readings(line: string, cwd?: string): string[] {
  if (/^file:/i.test(line)) {
    const raw = line.replace(/^file:(?:\/\/[^/]*)?/i, "");
    try {
      return [fileURLToPath(`file://${raw}`), raw];
    } catch {
      return [raw];
    }
  }
  const spellings = [line, line.replace(/^(["'])(.*)\1$/, "$2"), line.replace(/\\(.)/g, "$1")];
  return spellings.flatMap((path) => {
    if (isAbsolute(path) || path.startsWith("~/")) return [expandPath(path)];
    return cwd === undefined ? [] : [resolve(cwd, path)];
  });
}

export function requireFile(path: string): string {
  let problem: string | undefined;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) problem = stats.isDirectory() ? "it is a folder" : "it is not a regular file";
  } catch (error) {
    problem = causeOf(error);
  }
  if (problem) throw new UserError(`cannot paste ${path}: ${problem}`);
  return path;
}

/** Empty if the text is not a list of paths. Relative paths count only with a `cwd`. */
export function pastedPaths(text: string, cwd?: string): string[] {
  const all = text.split(/[\r\n\0]+/).map((line) => line.trim());
  // A list of URIs may have comments, and GNOME's starts with what to do.
  const uris = all.filter((line) => /^file:/i.test(line));
  const lines = (uris.length > 0 ? uris : all.filter(Boolean)).map((line) => readings(line, cwd));
  if (lines.some((paths) => paths.length === 0)) return [];
  return lines.map((paths) => requireFile(paths.find(existsSync) ?? (paths[0] as string)));
}
