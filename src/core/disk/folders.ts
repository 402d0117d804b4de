import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";

/** The XDG specification says to ignore a relative value. */
function xdg(variable: string, fallback: string): string {
  const value = process.env[variable];
  return join(value && isAbsolute(value) ? value : join(homedir(), fallback), "twill");
}

export const configFolder = (): string => xdg("XDG_CONFIG_HOME", ".config");
export const dataFolder = (): string => xdg("XDG_DATA_HOME", ".local/share");
export const stateFolder = (): string => xdg("XDG_STATE_HOME", ".local/state");

/** An absolute path; a leading `~` is the home folder. */
export function expandPath(path: string, base = "."): string {
  return /^~(?:$|[\\/])/.test(path) ? resolve(homedir(), `.${path.slice(1)}`) : resolve(base, path);
}
