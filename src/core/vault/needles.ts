// Patterns for ripgrep that no way of writing a name gets past.

/** What every spelling of a text holds, however it is escaped, encoded or normalised: ASCII letters and digits. */
export const longestRun = (text: string): string | undefined =>
  (text.normalize("NFC").match(/[A-Za-z0-9]+/g) ?? []).sort((a, b) => b.length - a.length)[0];

/** Where a needle could be hidden: letters or digits written as escapes, and UTF-16 without a mark. */
export function disguises(needles: string[]): string[] {
  // A zero byte alone would find UTF-16 too, but a pattern of one byte makes ripgrep four times as slow.
  const starts = `[%&${[...new Set(needles.map(([first]) => first))].join("")}]`;
  return [
    "%(?:3[0-9]|[46][1-9a-f]|[57][0-9a])",
    "&#(?:0|x[03-7]|[4-9][0-9];|1[0-2][0-9];)",
    String.raw`\\(?:x|u00|u000000)(?:3[0-9]|[46][1-9a-f]|[57][0-9a])`,
    String.raw`\x00${starts}|${starts}\x00`,
  ];
}

/**
 * For a word that starts a plain name, and may be all over the prose. In a link it follows a mark or starts
 * a line, unless an extension follows it. Hugo's `ref` needs no quotes.
 */
export const asStartOfName = (word: string): string =>
  String.raw`(?:^|[^a-z0-9. \t]|ref )[ \t]*${word}|${word}\.[a-z]`;
