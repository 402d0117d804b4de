// A literal word as a pattern for ripgrep, which compares bytes.
import { canEncode, encode } from "../../core/text/encoding";

const escaped = (text: string): string => text.replace(/[\\.+*?()|[\]{}^$#&~-]/g, "\\$&");

function inCodePage(word: string, codePage: string): string {
  const bytes = (text: string) =>
    encode({ text, encoding: codePage }).toString("hex").replace(/../g, "\\x$&");
  const letters = [...word].map((letter) => {
    const cases = new Set([letter, letter.toLowerCase(), letter.toUpperCase()]);
    const held = [...cases].filter((one) => one.length === letter.length && canEncode(one, codePage));
    return `(?:${held.map(bytes).join("|")})`;
  });
  // The byte for "é" also begins many characters of UTF-8, but there a continuation byte follows it.
  return `(?-u:${letters.join("")}${/[^ -~]$/.test(word) ? "(?:[^\\x80-\\xbf]|$)" : ""})`;
}

/** Matches the word composed or decomposed, and as a note in the legacy code page holds it. */
export function literalPattern(word: string, codePage: string): string {
  const composed = word.normalize("NFC");
  const forms = [...new Set([word, composed, word.normalize("NFD")])].map(escaped);
  if (/[^\t -~]/.test(composed) && canEncode(composed, codePage)) forms.push(inCodePage(composed, codePage));
  return forms.join("|");
}
