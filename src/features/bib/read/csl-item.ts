// A CSL item as the BibTeX entry that says the same, so that nothing else needs to know two formats.
import { isVerbatim } from "../text/fields";
import { toLatex } from "../text/latex";
import { withoutMarkup } from "../text/markup";
import { Fields } from "./fields";
import type { Block } from "./source";

const TYPES = new Map(
  Object.entries({
    article: "article",
    "article-journal": "article",
    "article-magazine": "article",
    "article-newspaper": "article",
    book: "book",
    chapter: "incollection",
    dataset: "dataset",
    "entry-dictionary": "inreference",
    "entry-encyclopedia": "inreference",
    manuscript: "unpublished",
    "paper-conference": "inproceedings",
    patent: "patent",
    "post-weblog": "online",
    report: "techreport",
    software: "software",
    thesis: "thesis",
    webpage: "online",
    // Crossref's own names.
    "book-chapter": "incollection",
    dissertation: "thesis",
    "edited-book": "book",
    "journal-article": "article",
    monograph: "book",
    "proceedings-article": "inproceedings",
  }),
);

const FIELDS = new Map(
  Object.entries({
    accessed: "urldate",
    "collection-title": "series",
    "container-author": "bookauthor",
    "event-title": "eventtitle",
    genre: "type",
    issue: "number",
    issued: "date",
    keyword: "keywords",
    "number-of-pages": "pagetotal",
    "original-date": "origdate",
    page: "pages",
    "publisher-place": "address",
    "title-short": "shorttitle",
  }),
);

const plain = (value: unknown): string =>
  typeof value === "string" || typeof value === "number" ? String(value).trim() : "";

const asRecord = (value: unknown): Record<string, unknown> =>
  typeof value === "object" && value !== null ? { ...value } : {};

function name(value: unknown): string {
  const parts = asRecord(value);
  const part = (key: string) => {
    const text = toLatex(withoutMarkup(plain(parts[key])));
    return /,|=|(?:^|\s)and(?:\s|$)/i.test(text) ? `{${text}}` : text;
  };
  const family = [part("dropping-particle"), part("non-dropping-particle"), part("family")].filter(Boolean);
  if (family.length > 0 && part("given")) {
    return [family.join(" "), part("suffix"), part("given")].filter(Boolean).join(", ");
  }
  // Crossref gives an organisation a `name`.
  const whole = family.join(" ") || part("literal") || part("name") || part("given") || toLatex(plain(value));
  return whole && `{${whole}}`;
}

function date(value: unknown): string {
  const { "date-parts": ends, raw, literal } = asRecord(value);
  const iso = (parts: unknown) => {
    const [year = "", ...rest] = [parts].flat().map(plain);
    return /\d/.test(year)
      ? [year, ...rest.filter(Boolean).map((part) => part.padStart(2, "0"))].join("-")
      : year;
  };
  return (Array.isArray(ends) && ends.map(iso).join("/")) || plain(raw ?? literal);
}

function fieldText(field: string, value: unknown): string {
  if (Array.isArray(value)) {
    const isNames = value.some((item) => typeof item === "object") || /author|editor|translator/.test(field);
    if (isNames) return value.map(name).filter(Boolean).join(" and ");
    return fieldText(field, value.map(plain).join(field === "file" ? ";" : ", "));
  }
  const text = plain(value) || date(value);
  if (!isVerbatim(field)) return toLatex(withoutMarkup(text));
  return field === "file" ? text : text.replace(/[{}]/g, encodeURIComponent);
}

export function fromCsl(item: Record<string, unknown>): Pick<Block, "type" | "key" | "fields"> {
  const { id, "citation-key": citationKey, type: cslType, ...rest } = item;
  const key = plain(citationKey) || plain(id);
  const type = TYPES.get(plain(cslType)) ?? "misc";
  const fields = new Map<string, string>();
  if (plain(id) && plain(id) !== key) fields.set("ids", plain(id));
  for (const [cslName, value] of Object.entries(rest)) {
    const container = cslName === "container-title" && (type === "article" ? "journal" : "booktitle");
    const field = container || (FIELDS.get(cslName) ?? cslName.toLowerCase());
    const text = fieldText(field, value);
    if (text && /^[a-z][\w-]*$/.test(field) && !fields.has(field)) fields.set(field, text);
  }
  // Classic BibTeX styles read no `date`.
  const year = /\d{4}/.exec(fields.get("date") ?? "")?.[0];
  if (year && !fields.has("year")) fields.set("year", year);
  return { type, key, fields: Fields.of(fields) };
}
