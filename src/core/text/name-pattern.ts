// The `names.pattern` option: text with {{title}}, {{slug}}, {{slug:_}}, {{id}} and {{date:FORMAT}}.

export interface NamePattern {
  /** Without the extension. Empty for Denote's scheme. */
  pattern: string;
  id_characters: string;
  id_length: number;
}

export type PatternPart =
  { kind: "text" | "date"; text: string } | { kind: "slug"; joiner: string } | { kind: "title" | "id" };

const PLACEHOLDER = /(\{\{(?:title|id|slug(?::[-_])?|date(?::[^{}]+)?)\}\})/;

export const patternParts = (pattern: string): PatternPart[] =>
  pattern.split(PLACEHOLDER).flatMap((piece, index): PatternPart | [] => {
    if (index % 2 === 0) return piece ? { kind: "text", text: piece } : [];
    const [, kind, detail] = /^\{\{(\w+):?(.*)\}\}$/s.exec(piece) ?? [];
    if (kind === "date") return { kind, text: detail || "YYYY-MM-DD" };
    return kind === "slug" ? { kind, joiner: detail || "-" } : { kind: kind as "title" | "id" };
  });

export function isNamePattern(pattern: string): boolean {
  const parts = patternParts(pattern);
  const isStray = (part: PatternPart) => part.kind === "text" && /\{\{|\}\}|\p{Cc}/u.test(part.text);
  return !parts.some(isStray) && parts.some(({ kind }) => kind !== "text");
}
