// Runs ripgrep over a vault. No ignore file and no configuration of the user's hides anything from it.
import { existsSync } from "node:fs";
import { errorCode, UserError } from "../note/errors";
import { NOTE_EXTENSIONS } from "../note/syntax";
import type { Vault } from "./vault";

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

/**
 * The notes in which any of the patterns matches, whatever the case, and those that could not be read.
 * The catalog decides which of them are in the vault.
 */
export async function notesMatching(vault: Vault, patterns: string[]): Promise<string[]> {
  const { cwd, folders } = searchScope(vault);
  if (folders.length === 0) return [];
  const { execa } = await import("execa");
  const flags = ["--files-with-matches", "--null", "--ignore-case", "--no-unicode", "--file=-"];
  const options = { cwd, input: patterns.join("\n"), reject: false, maxBuffer: 2 ** 30 } as const;
  const result = await execa(await ripgrepPath(), [...NOTES_ONLY, ...flags, "--", ...folders], options);
  if (errorCode(result) === "ENOENT") throw new UserError(NO_RIPGREP);
  const unread = [...result.stderr.matchAll(UNREAD)].map(([, path = ""]) => path);
  // Status 2 is also that of a search that passed over an unreadable file.
  if (result.exitCode !== 0 && result.exitCode !== 1 && !(result.exitCode === 2 && unread.length > 0)) {
    throw new UserError(`ripgrep failed: ${result.stderr.split("\n")[0] || result.shortMessage}`);
  }
  return [...result.stdout.split("\0").filter(Boolean), ...unread].map((path) => vaultPath(vault, path));
}
