// Where an entry is on the web.
import type { Entry } from "./entry";

/** Templates, in which `%s` stands for an identifier or a query. */
export type Urls = Record<
  "doi" | "arxiv" | "arxiv_pdf" | "acm_pdf" | "ieee_pdf" | "springer_pdf" | "search",
  string
>;

/** Mendeley and DBLP escape these for LaTeX even in a URL: `{\_}` or `\_`. */
const unescaped = (text: string) => text.replace(/\{\\([_%&#~$])(?:\{\})?\}|\\([_%&#~$])/g, "$1$2");

export const isWebUrl = (url: string): boolean => /^https?:\/\//i.test(url) && URL.canParse(url);

export const fill = (template: string, text: string): string =>
  template.replaceAll("%s", () => encodeURIComponent(text.toWellFormed()).replaceAll("%2F", "/"));

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Only http and https: a bibliography is other people's text, and the system's opener runs anything. */
export function urlOf(entry: Entry): string | undefined {
  const written =
    entry.field("url") || (/\\url\{([^{}]+)\}/.exec(entry.latex("howpublished") ?? "")?.[1] ?? "");
  const [first = ""] = unescaped(written)
    .replace(/^\\url\{(.*)\}$/, "$1")
    .split(/\s+(?=https?:)/);
  const url = first.startsWith("www.") ? `https://${first}` : first;
  return isWebUrl(url) ? url : undefined;
}

export function doiOf(entry: Entry): string | undefined {
  const url = urlOf(entry) ?? "";
  const written = unescaped(entry.field("doi")) || (/^https?:\/\/(?:dx\.)?doi\.org\//i.test(url) ? url : "");
  return /10\.\d{4,9}\/\S+/.exec(/^https?:/i.test(written) ? decoded(written) : written)?.[0];
}

const ARXIV_ID = String.raw`(\d{4}\.\d{4,5}(?:v\d+)?|[a-z-]{2,12}(?:\.[A-Z]{2})?/\d{7}(?:v\d+)?)`;
const EPRINT = new RegExp(`^(?:arxiv:)?${ARXIV_ID}`, "i");
const MENTION = new RegExp(String.raw`arxiv(?:\.org/(?:abs|pdf)/|[.:] ?)${ARXIV_ID}`, "i");

export function arxivIdOf(entry: Entry): string | undefined {
  const archive = entry.field("eprinttype") || entry.field("archiveprefix") || "arxiv";
  const eprint = /^arxiv$/i.test(archive) ? EPRINT.exec(entry.field("eprint")) : null;
  return (eprint ?? MENTION.exec(["url", "doi", "journal"].map((name) => entry.latex(name)).join(" ")))?.[1];
}

/** Its DOI, its URL and its arXiv page, as far as it has them. */
export function linksOf(entry: Entry, urls: Urls): string[] {
  const [doi, url, arxiv] = [doiOf(entry), urlOf(entry), arxivIdOf(entry)];
  const isOwn = url && !(doi && /doi\.org\//i.test(url) && decoded(url).endsWith(doi));
  const links = [
    doi && fill(urls.doi, doi),
    isOwn && url,
    arxiv && !url?.includes(arxiv) && fill(urls.arxiv, arxiv),
  ];
  return links.filter((link): link is string => Boolean(link));
}

/** A key that is not in the bibliography is searched for by its parts, as in "smith 2000 word". */
export function searchUrl(entry: Entry | string, urls: Urls): string {
  if (typeof entry === "string") return fill(urls.search, entry.match(/\p{L}+|\d+/gu)?.join(" ") ?? entry);
  const words = [entry.title, entry.creators.names[0]?.family, entry.year].filter(Boolean).join(" ");
  return fill(urls.search, words || entry.key);
}
