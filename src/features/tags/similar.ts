// Tags that are likely one tag in two spellings.

import { distance } from "fastest-levenshtein";
import { fold } from "../../core/text/words";
import type { TagCount } from "../../core/vault/finder";
import { Pace } from "../../core/vault/pace";
import type { Vault } from "../../core/vault/vault";

/** Among shorter words, a letter's difference is usually another word. */
const TYPO_LENGTH = 5;

const isPluralOf = (one: string, many: string): boolean =>
  one.length > 2 && [`${one}s`, `${one}es`, one.replace(/y$/, "ies")].includes(many);

function isTypo(a: string, b: string): boolean {
  if (Math.min(a.length, b.length) < TYPO_LENGTH) return false;
  const edits = distance(a, b);
  // "2024" and "2025" differ on purpose.
  if (edits > 2 || a.replace(/\d/g, "") === b.replace(/\d/g, "")) return false;
  const at = [...a].findIndex((_, index) => a[index] !== b[index]);
  return edits === 1 || a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2) === b;
}

const isAlike = (a: string, b: string): boolean =>
  Math.abs(a.length - b.length) <= 2 && (a === b || isPluralOf(a, b) || isPluralOf(b, a) || isTypo(a, b));

/** `tags` has the most used first. Each comes with the most used tag that it resembles. */
async function similarTags(tags: TagCount[]): Promise<(TagCount & { like: TagCount })[]> {
  const [folded, pace] = [tags.map(({ tag }) => fold(tag).replaceAll("-", "")), new Pace()];
  const pairs = [];
  for (const [index, row] of tags.entries()) {
    if (pace.due) await pace.rest();
    const like = tags[folded.findIndex((other, at) => at < index && isAlike(other, folded[index] ?? ""))];
    if (like) pairs.push({ ...row, like });
  }
  return pairs;
}

export async function reviewTags(vault: Vault, rare: number) {
  const tags = await vault.finder.tags(true);
  const similar = await similarTags(tags);
  const paired = new Set(similar.map(({ tag }) => tag));
  return { similar, rare: tags.filter(({ tag, count }) => count <= rare && !paired.has(tag)) };
}
