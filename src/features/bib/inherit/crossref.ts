// What a crossref passes on, by biblatex's default inheritance rules.
import { SYNONYMS } from "../text/fields";

/** What the rules need to know of a child or a parent. */
interface Relative {
  type: string;
  block: { fields: { has(name: string): boolean } };
  latex(field: string): string | undefined;
}

const NEVER =
  "ids crossref xref xdata entryset entrysubtype execute label options presort related relatedoptions " +
  "relatedstring relatedtype shorthand shorthandintro sortkey";
const NEVER_INHERITED = new Set(NEVER.split(" "));
/** These describe the parent's title, so they stay behind where that title becomes another field. */
const OF_THE_TITLE = new Set(["shorttitle", "sorttitle", "indextitle", "indexsorttitle"]);
const TITLES = new Set(["title", "subtitle", "titleaddon"]);

/** Parents, children, and the prefix that the parent's titles get. */
const RULES = [
  ["mvbook", "book inbook bookinbook suppbook", "main"],
  ["mvcollection mvreference", "collection reference incollection inreference suppcollection", "main"],
  ["mvproceedings", "proceedings inproceedings conference", "main"],
  ["book", "inbook bookinbook suppbook", "book"],
  ["collection reference", "incollection inreference suppcollection", "book"],
  ["proceedings", "inproceedings conference", "book"],
  ["periodical", "article suppperiodical", "journal"],
] as const;

const PREFIXES = new Map(
  RULES.flatMap(([parents, children, prefix]) =>
    parents
      .split(" ")
      .flatMap((parent) => children.split(" ").map((child) => [`${parent} ${child}`, prefix])),
  ),
);

const isPartOfBook = (child: Relative, parent: Relative) =>
  /^(?:mv)?book$/.test(parent.type) && /^(?:in|bookin|supp)book$/.test(child.type);

/** What the parent gives for a field that the child lacks. */
export function inherited(child: Relative, parent: Relative, field: string): string | undefined {
  const { fields } = child.block;
  if (NEVER_INHERITED.has(field) || fields.has(SYNONYMS.get(field) ?? "")) return undefined;
  if (field === "month" && fields.has("date")) return undefined;
  if (field === "bookauthor" && isPartOfBook(child, parent))
    return parent.latex("author") ?? parent.latex(field);
  const prefix = field.includes("title") ? PREFIXES.get(`${parent.type} ${child.type}`) : undefined;
  if (!prefix) return parent.latex(field);
  if (TITLES.has(field) || OF_THE_TITLE.has(field)) return undefined;
  const title = field.slice(prefix.length);
  return (
    (field.startsWith(prefix) && TITLES.has(title) ? parent.latex(title) : undefined) ?? parent.latex(field)
  );
}

/** The fields that a child may have although no parent does. */
export const MAPPED_FIELDS = [
  "bookauthor",
  ...["book", "main", "journal"].flatMap((prefix) => Array.from(TITLES, (title) => prefix + title)),
];
