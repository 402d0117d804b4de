// Runs ripgrep over a vault. No ignore file and no configuration of the user's hides anything from it.
import { existsSync } from "node:fs";
import { errorCode, UserError } from "../note/errors";
import { NOTE_EXTENSIONS } from "../note/syntax";

/** The one that ships with Twill, if there is one for this platform, else the one on PATH. */
export async function ripgrepPath(): Promise<string> {
  const shipped = await import("@vscode/ripgrep").then(
    ({ rgPath }) => rgPath,
    () => undefined,
  );
  return shipped && existsSync(shipped) ? shipped : "rg";
}

export const NOTES_ONLY = [
  ...["--no-config", "--no-ignore", "--text"],
  ...["--iglob", `*.{${NOTE_EXTENSIONS}}`, "--glob", "!.*", "--glob", "!node_modules"],
];

export const NO_RIPGREP = "ripgrep is missing; install rg, or run :Twill build";

/**
 * The notes in which any of the patterns matches, whatever the case, and those that could not be read.
 * The catalog decides which of them are in the vault.
 */
export async function notesMatching(root: string, patterns: string[]): Promise<string[]> {
  if (!existsSync(root)) return [];
  const { execa } = await import("execa");
  const args = [
    ...NOTES_ONLY,
    "--files-with-matches",
    "--null",
    "--ignore-case",
    "--no-unicode",
    "--file=-",
    ".",
  ];
  const options = { cwd: root, input: patterns.join("\n"), reject: false, maxBuffer: 2 ** 30 } as const;
  const result = await execa(await ripgrepPath(), args, options);
  if (errorCode(result) === "ENOENT") throw new UserError(NO_RIPGREP);
  const unread = [...result.stderr.matchAll(/^(?:rg: )?(\.[\\/].*): [^:]*\(os error \d+\)$/gm)].map(
    ([, path = ""]) => path,
  );
  // Status 2 is also that of a search that passed over an unreadable file, or found no file to search.
  const finished =
    result.exitCode === 0 ||
    result.exitCode === 1 ||
    unread.length > 0 ||
    /No files were/.test(result.stderr);
  if (!finished)
    throw new UserError(`ripgrep failed: ${result.stderr.split("\n")[0] || result.shortMessage}`);
  const paths = [...result.stdout.split("\0").filter(Boolean), ...unread].map((path) => path.slice(2));
  return process.platform === "win32" ? paths.map((path) => path.replaceAll("\\", "/")) : paths;
}
