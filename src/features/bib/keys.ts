// New keys, of the form `name2000word`.
import { fold } from "../../core/text/words";
import type { Entry } from "./entry";

const SMALL_WORDS = new Set(
  (
    "a an the and or but of on in at to for from by with without into onto over under about as via " +
    "is are be do does can how what when why where which who toward towards some " +
    "der die das ein eine und zur zum von uber le la les un une des du de sur el los las il"
  ).split(" "),
);

/** In ASCII where that leaves anything; a name in another script keeps its letters. */
function keyPart(text: string): string {
  const letters = fold(text).replace(/[^\p{L}\p{N}]/gu, "");
  return (letters.replace(/[^a-z\d]/g, "") || letters).slice(0, 24);
}

/** b to z, then numbers: the first holder of a key counts as its "a". */
const suffix = (attempt: number) => (attempt < 26 ? String.fromCharCode(97 + attempt) : String(attempt + 1));

export function generateKey(entry: Entry, isTaken: (key: string) => boolean): string {
  const [first] = entry.creators.names;
  const name = keyPart(first?.family.slice(first.particle?.length ?? 0) ?? "");
  const words = (entry.title.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).map(keyPart);
  const word = words.find((text) => text.length > 1 && /^\p{L}/u.test(text) && !SMALL_WORDS.has(text));
  const base = `${name || "anon"}${/\d{4}/.exec(entry.year)?.[0] ?? ""}${word ?? ""}`;
  let key = base;
  for (let attempt = 1; isTaken(key); attempt++) key = base + suffix(attempt);
  return key;
}
