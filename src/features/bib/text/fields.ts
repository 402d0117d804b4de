// The kinds of field in biblatex's data model, as far as reading needs them.

const words = (list: string) => new Set(list.split(" "));

const NAMES = words(
  "afterword annotator author bookauthor commentator editor editora editorb editorc foreword holder " +
    "introduction namea nameb namec shortauthor shorteditor sortname translator",
);
const LISTS = words(
  "address institution language lista listb listc listd liste listf location organization origlanguage " +
    "origlocation origpublisher publisher school",
);

/** Fields that hold the keys of other entries. */
export const KEY_FIELDS = ["crossref", "xdata", "xref", "related", "entryset"];

const VERBATIM = words(`file url doi eprint pdf verba verbb verbc ids ${KEY_FIELDS.join(" ")}`);

export const isVerbatim = (field: string): boolean => VERBATIM.has(field) || field.startsWith("bdsk-");

export const kindOf = (field: string): "names" | "list" | "text" =>
  NAMES.has(field) ? "names" : LISTS.has(field) ? "list" : "text";

/** BibTeX's name for a field and biblatex's, each by the other. */
export const SYNONYMS = new Map(
  [
    ["journal", "journaltitle"],
    ["address", "location"],
    ["school", "institution"],
    ["year", "date"],
  ].flatMap(([old = "", current = ""]) => [[old, current] as const, [current, old] as const]),
);

export const keysIn = (value?: string): string[] => value?.match(/[^\s,]+/g) ?? [];

/** Splits at `separator`, a global pattern that also matches each brace, but only outside braces. */
export function splitOutsideBraces(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  separator.lastIndex = 0;
  for (let found = separator.exec(text); found; found = separator.exec(text)) {
    if (found[0] === "{") depth++;
    else if (found[0] === "}") depth--;
    else if (depth === 0) {
      parts.push(text.slice(start, found.index).trim());
      start = separator.lastIndex;
    }
  }
  parts.push(text.slice(start).trim());
  return parts;
}

const AND = /[{}]|\sand\s/gi;

/** The items of a list of names or of other things. */
export const listItems = (text: string): string[] => splitOutsideBraces(text, AND).filter(Boolean);
