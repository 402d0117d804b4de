// The `file` field, which each reference manager writes in its own way.
import { fromLatex } from "../text/latex";

const ESCAPE = /\\([\\:;$])/g;
const MENDELEY_BACKSLASH = /\$\\backslash\$/g;

/** Splits where the separator has no backslash before it; escapes stay in the parts. */
function split(text: string, separator: ":" | ";"): string[] {
  const parts = [""];
  for (const [token] of text.matchAll(/\\.|[^\\:;]+|./gs)) {
    if (token === separator) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts;
}

/** Mendeley puts each LaTeX escape in braces; the rest of its path, `--` and `~` too, is as it is. */
const withoutLatex = (path: string) => path.replace(/\{\\[^{}]*(?:\{[^{}]*\})?\}|\\[_&%#]/g, fromLatex);

function spellings(item: string): string[] {
  if (/^file:\/\//i.test(item) && URL.canParse(item)) {
    const { pathname } = new URL(item);
    return [
      pathname.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString()),
    ];
  }
  const parts = split(item, ":");
  // `title:path:type`. JabRef may add a source URL; some exporters leave the colon of `C:` bare.
  const inner = parts.length > 2 ? [parts[1] ?? "", parts.slice(1, -1).join(":"), parts.at(-2) ?? ""] : parts;
  const plain = [...inner, item].filter(Boolean).map((path) => path.replace(ESCAPE, "$1"));
  const paths = [...plain, ...plain.map(withoutLatex), item];
  // Mendeley leaves out the leading slash, and its items have no title.
  const rooted = parts[0] === "" ? paths.map((path) => `/${path}`) : [];
  return [...new Set([...paths, ...rooted])];
}

/** For each file that the field names, the paths that it may mean, likeliest first. */
export function parseFileField(field: string): string[][] {
  return split(field.replace(MENDELEY_BACKSLASH, "\\"), ";")
    .map((item) => item.trim())
    .filter(Boolean)
    .map(spellings);
}
