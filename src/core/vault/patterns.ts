// Runs patterns that come from notes. ripgrep does the matching, in a process that is ended if it
// takes long, so that no pattern can hold up the host.

import { UserError } from "../errors";
import { literally, translateRegexp } from "../text/emacs-regexp";
import { syntaxOf } from "../text/syntax";
import { NOTES_ONLY, runRipgrep, searchScope, vaultPath } from "./ripgrep";
import type { Vault } from "./vault";

export interface Hit {
  /** Relative to the vault. */
  file: string;
  line: number;
  col: number;
  text: string;
}

const PATIENCE_MS = 10_000;

/** All the patterns of one search share its time. Case is ignored, as it is in Emacs. */
export class PatternSearch {
  private left = PATIENCE_MS;

  constructor(private readonly vault: Vault) {}

  /** The names that an Emacs pattern matches. */
  async names(regexp: string, names: string[]): Promise<Set<string>> {
    const input = names.map((name) => `${name.normalize("NFC").replaceAll("\n", " ")}\n`).join("");
    const flags = ["--no-config", "--text", "--line-number", "--", "-"];
    const printed = await this.run(regexp, translateRegexp(regexp.normalize("NFC")), flags, input);
    return new Set(printed.match(/^\d+/gm)?.flatMap((line) => names[Number(line) - 1] ?? []));
  }

  /** The lines of notes that an Emacs pattern matches, by path. */
  async lines(regexp: string): Promise<Hit[]> {
    const flags = [
      "--column",
      "--no-heading",
      "--with-filename",
      "--max-columns=500",
      "--max-columns-preview",
    ];
    const printed = await this.inNotes(regexp, translateRegexp(regexp), flags);
    return [...printed.matchAll(/([^\0]+)\0(\d+):(\d+):([^\n]*)\n/g)]
      .map(([, path = "", line, col, text = ""]) => {
        return {
          file: vaultPath(this.vault, path),
          line: Number(line),
          col: Number(col),
          text: text.trimEnd(),
        };
      })
      .filter(({ file }) => this.isNote(file))
      .sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  }

  /** The notes that hold a text. */
  async containing(text: string): Promise<string[]> {
    const printed = await this.inNotes(text, literally(text), ["--files-with-matches"]);
    const files = printed.split("\0").map((path) => vaultPath(this.vault, path));
    return files.filter((file) => this.isNote(file));
  }

  private isNote(file: string): boolean {
    return this.vault.catalog.files.has(file) && syntaxOf(file) !== undefined;
  }

  private async inNotes(written: string, pattern: string, flags: string[]): Promise<string> {
    const { folders } = searchScope(this.vault);
    if (folders.length === 0) return "";
    return this.run(written, pattern, [
      ...NOTES_ONLY,
      "--null",
      "--crlf",
      "--no-messages",
      ...flags,
      "--",
      ...folders,
    ]);
  }

  private async run(written: string, pattern: string, flags: string[], input = ""): Promise<string> {
    const tooSlow = () => new UserError(`the pattern "${written}" takes too long`);
    if (this.left < 1) throw tooSlow();
    const args = ["--engine=auto", "--ignore-case", `--regexp=${pattern}`, ...flags];
    const started = performance.now();
    const { stdout, stderr, status, timedOut } = await runRipgrep(args, { input, timeout: this.left });
    this.left -= Math.ceil(performance.now() - started);
    if (timedOut || /limit exceeded|limit reached/.test(stderr)) throw tooSlow();
    if (typeof status === "number" && !stderr) return stdout;
    const cause =
      stderr.trim().split("\n").at(-1) || (/MAXBUFFER/.test(`${status}`) ? "it finds too much" : status);
    throw new UserError(`ripgrep cannot run the pattern "${written}": ${cause}`);
  }
}
