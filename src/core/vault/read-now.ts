// Reads notes by the thousand. For small files, a trip through the thread pool costs more than the read.
import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from "node:fs";
import { type Decoded, decode } from "../text/encoding";
import { MAX_NOTE_BYTES, type NoteText, TooLarge, type VaultFiles } from "./vault-files";

const scratch = Buffer.allocUnsafeSlow(256 * 1024);

/** The bytes last only until the next read. */
function readShared(vault: VaultFiles, path: string): { bytes: Buffer; stats: Stats } {
  // Without the second flag, a pipe that has taken a note's place would hang the host.
  const file = openSync(`${vault.root}/${path}`, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(file);
    if (stats.size > MAX_NOTE_BYTES) throw new TooLarge();
    const buffer = stats.size > scratch.length ? Buffer.allocUnsafe(stats.size) : scratch;
    let length = 0;
    for (let got = -1; got !== 0 && length < stats.size; length += got) {
      got = readSync(file, buffer, length, stats.size - length, length);
    }
    return { bytes: buffer.subarray(0, length), stats };
  } finally {
    closeSync(file);
  }
}

/** Throws the system's error, or TooLarge. */
export function readNow(vault: VaultFiles, path: string): Decoded & { stats: Stats } {
  const { bytes, stats } = readShared(vault, path);
  const { text, encoding } = decode(bytes, vault.options.legacy_encoding);
  return { text, encoding, stats };
}

/** The same, with the bytes. */
export function readWholeNow(vault: VaultFiles, path: string): NoteText {
  const bytes = Buffer.from(readShared(vault, path).bytes);
  return { ...decode(bytes, vault.options.legacy_encoding), bytes };
}

/** For work that goes on without a note that has gone or cannot be read. */
export function tryReadNow(vault: VaultFiles, path: string): ReturnType<typeof readNow> | undefined {
  try {
    return readNow(vault, path);
  } catch {
    return undefined;
  }
}
