// Runs ripgrep over a vault. No ignore file and no configuration of the user's hides anything from it.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { errorCode, UserError } from "../errors";
import { NOTE_EXTENSIONS } from "../text/syntax";
import type { Vault } from "./vault-files";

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

const UNREAD = /^(?:rg: )?(.*?): (?:IO error for .*: )?[^:]*\(os error \d+\)$/gm;

export const NO_RIPGREP = "ripgrep is missing; install rg, or run :Twill build";

/** Where to run ripgrep, and the folders to name, so that `vaultPath` can read the paths that it prints. */
export function searchScope(vault: Vault): { cwd: string; folders: string[] } {
  const folders = vault.tops.map((top) => vault.absolute(top)).filter((folder) => existsSync(folder));
  return { cwd: folders[0] ?? ".", folders };
}

export const vaultPath = (vault: Vault, printed: string): string => vault.between("note", printed);

export interface Run {
  stdout: string;
  stderr: string;
  /** 0 for a match, 1 for none and 2 for an error; a system error's code if it did not end by itself. */
  status: number | string;
}

/** Without execa, which takes longer to load than a small vault to search. */
export async function runRipgrep(
  args: string[],
  cwd: string,
  input?: string,
  signal?: AbortSignal,
): Promise<Run> {
  const program = await ripgrepPath();
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, { cwd, signal, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      if (errorCode(error) === "ENOENT") reject(new UserError(NO_RIPGREP));
      else resolve({ stdout, stderr, status: error ? (error.code ?? error.signal ?? "no status") : 0 });
    });
    child.stdin?.on("error", () => {}).end(input);
  });
}

/**
 * The notes in which any of the patterns matches, whatever the case, and those that could not be read.
 * The catalog decides which of them are in the vault.
 */
export async function notesMatching(vault: Vault, patterns: string[]): Promise<string[]> {
  const { cwd, folders } = searchScope(vault);
  if (folders.length === 0) return [];
  const flags = ["--files-with-matches", "--null", "--ignore-case", "--no-unicode", "--file=-"];
  const { stdout, stderr, status } = await runRipgrep(
    [...NOTES_ONLY, ...flags, "--", ...folders],
    cwd,
    patterns.join("\n"),
  );
  const unread = [...stderr.matchAll(UNREAD)].map(([, path = ""]) => path);
  // Status 2 is also that of a search that passed over an unreadable file.
  if (status !== 0 && status !== 1 && !(status === 2 && unread.length > 0)) {
    throw new UserError(`ripgrep failed: ${stderr.split("\n")[0] || status}`);
  }
  return [...stdout.split("\0").filter(Boolean), ...unread].map((path) => vaultPath(vault, path));
}
