// Footnotes: `[^label]` in Markdown and `[fn:label]` in Org.
import type { Span } from "../edit";
import type { Syntax } from "../syntax";
import { splitCode } from "./code";

export interface Labelled extends Span {
  label: string;
}

export interface Footnotes {
  /** Every mark that has a definition, the definition's own included. */
  marks: Labelled[];
  /** Each with the lines that continue it. */
  definitions: Labelled[];
}

export function footnotesOf(text: string, syntax: Syntax): Footnotes {
  const inOrg = syntax === "org";
  const pattern = inOrg ? /\[fn:([^\s[\]:]+)\]/g : /\[\^([^\s[\]]+)\]:?/g;
  const [marks, definitions]: [Labelled[], Labelled[]] = [[], []];
  let open: Labelled | undefined;
  let afterBlank = false;
  for (const line of text.includes(inOrg ? "[fn:" : "[^") ? splitCode(text, syntax).prose : []) {
    const ends: RegExp = afterBlank ? /^\S/ : /^(?:#+|\*+) /;
    if (ends.test(line.text)) open = undefined;
    for (const { 0: found, 1: label = "", index } of line.text.matchAll(pattern)) {
      const defines = index === 0 && (inOrg || found.endsWith(":"));
      const start = line.start + index;
      marks.push({ label, start, end: start + (defines ? found : found.replace(/:$/, "")).length });
      if (!defines) continue;
      open = { label, start, end: line.end };
      definitions.push(open);
    }
    if (open && line.text) open.end = line.end;
    afterBlank = !line.text;
  }
  const defined = new Set(definitions.map(({ label }) => label));
  return { marks: marks.filter(({ label }) => defined.has(label)), definitions };
}

export const footnoteMark = (syntax: Syntax, label: string, defines: boolean): string =>
  syntax === "org" ? `[fn:${label}]` : `[^${label}]${defines ? ":" : ""}`;

/** The definitions that the marks on one side need from the other. */
export function neededFootnotes(
  { marks, definitions }: Footnotes,
  isHere: (span: Span) => boolean,
): Labelled[] {
  const used = new Set(marks.filter(isHere).map(({ label }) => label));
  return definitions.filter((one) => used.has(one.label) && !isHere(one));
}
