import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";

/** The XDG specification says to ignore a relative value. */
function xdg(variable: string, fallback: string): string {
  const value = process.env[variable];
  return join(value && isAbsolute(value) ? value : join(homedir(), fallback), "twill");
}

export const configFolder = (): string => xdg("XDG_CONFIG_HOME", ".config");
export const cacheFolder = (): string => xdg("XDG_CACHE_HOME", ".cache");
export const dataFolder = (): string => xdg("XDG_DATA_HOME", ".local/share");
export const stateFolder = (): string => xdg("XDG_STATE_HOME", ".local/state");

/** A file of the build. This code runs from dist/ and, in tests, from src/. */
export function builtFile(name: string, folder = __dirname): string {
  const file = join(folder, "dist", name);
  return existsSync(file) || dirname(folder) === folder ? file : builtFile(name, dirname(folder));
}

/** An absolute path; a leading `~` is the home folder. */
export function expandPath(path: string, base = "."): string {
  return /^~(?:$|[\\/])/.test(path) ? resolve(homedir(), `.${path.slice(1)}`) : resolve(base, path);
}
