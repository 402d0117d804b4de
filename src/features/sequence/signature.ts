// Signatures that place a note in a tree, in denote-sequence's three schemes: 1=2=3, 1b3 and 1=b3.

export const SCHEMES = ["numeric", "alphanumeric", "alphanumeric-delimited"] as const;
export type Scheme = (typeof SCHEMES)[number];

/** A number for each level, from the top. */
export type Sequence = number[];

const NUMERIC = /^[1-9]\d{0,8}(?:=[1-9]\d{0,8})*$/;
const ALPHANUMERIC = /^[1-9]\d{0,8}(?:z*[a-z][1-9]\d{0,8})*(?:z*[a-z])?$/;

/** After z come za to zz, then zza. */
const toLetters = (place: number): string =>
  "z".repeat(Math.floor((place - 1) / 26)) + String.fromCharCode(97 + ((place - 1) % 26));

const fromLetters = (letters: string): number =>
  (letters.length - 1) * 26 + letters.charCodeAt(letters.length - 1) - 96;

/** Reads any scheme. Undefined for a signature that is no sequence. */
export function parseSequence(signature: string): Sequence | undefined {
  if (NUMERIC.test(signature)) return signature.split("=").map(Number);
  const joined = signature.replaceAll("=", "");
  if (!/[a-z]/.test(joined) || !ALPHANUMERIC.test(joined)) return undefined;
  return joined.match(/\d+|[a-z]+/g)?.map((run) => Number(run) || fromLetters(run));
}

export function formatSequence(sequence: Sequence, scheme: Scheme): string {
  if (scheme === "numeric") return sequence.join("=");
  // The delimited scheme groups the levels after the first in threes.
  const delimiter = (level: number) => (scheme === "alphanumeric-delimited" && level % 3 === 1 ? "=" : "");
  return sequence.map((place, level) => delimiter(level) + (level % 2 ? toLetters(place) : place)).join("");
}

/** Undefined at the top level, which all schemes write alike. */
export function schemeOf(signature: string): Scheme | undefined {
  if (/[a-z]/.test(signature)) return signature.includes("=") ? "alphanumeric-delimited" : "alphanumeric";
  return signature.includes("=") ? "numeric" : undefined;
}

/** A parent comes before its children, and they before its next sibling. */
export function compareSequences(a: Sequence, b: Sequence): number {
  const level = a.findIndex((place, at) => place !== b[at]);
  return level < 0 ? a.length - b.length : (a[level] ?? 0) - (b[level] ?? 0);
}

/** Whether `sequence` is `root`, or descends from it. */
export const isWithin = (root: Sequence, sequence: Sequence): boolean =>
  root.every((place, level) => sequence[level] === place);

/** After the last child, counting one that is gone and has left descendants. */
export function nextChild(parent: Sequence, all: Sequence[]): Sequence {
  const places = all.map((other) => (isWithin(parent, other) && other[parent.length]) || 0);
  return [...parent, places.reduce((last, place) => Math.max(last, place), 0) + 1];
}
