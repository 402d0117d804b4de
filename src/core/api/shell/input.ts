// What a command takes from the shell around it: standard input, and paths.
import fs from "node:fs";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { decode, withoutBom } from "../../text/encoding";
import type { Invocation } from "./command";

export async function readInput({ call }: Invocation): Promise<string> {
  const { options } = await call<{ options: { legacy_encoding: string } }>("options.get");
  return withoutBom(decode(await buffer(process.stdin), options.legacy_encoding).text);
}

/** Nothing if standard input is a terminal, where nobody would know that it is being read. */
export const readPipe = async (invocation: Invocation): Promise<string> =>
  process.stdin.isTTY ? "" : readInput(invocation);

/** From the working folder if it exists there; otherwise the method takes it as relative to the vault. */
export const notePath = (word: string): string => (word && fs.existsSync(word) ? resolve(word) : word);
