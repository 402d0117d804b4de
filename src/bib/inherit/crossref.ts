// What a crossref passes on, by biblatex's default inheritance rules.
import type { Entry } from "../entry";
import { SYNONYMS } from "../text/fields";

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

export function inheritFromParent(child: Entry, parent: Entry): void {
  const own = child.latex;
  const dated = own.has("date");
  const fill = (field: string, value: string | undefined) => {
    const taken = own.has(field) || child.block.fields.has(SYNONYMS.get(field) ?? "");
    if (value !== undefined && !taken) own.set(field, value);
  };
  const prefix = PREFIXES.get(`${parent.type} ${child.type}`);
  if (prefix) for (const title of TITLES) fill(prefix + title, parent.latex.get(title));
  if (/^(?:mv)?book (?:inbook|bookinbook|suppbook)$/.test(`${parent.type} ${child.type}`)) {
    fill("bookauthor", parent.latex.get("author"));
  }
  for (const [field, value] of parent.latex) {
    if (NEVER_INHERITED.has(field) || (dated && field === "month")) continue;
    if (!prefix || !(TITLES.has(field) || OF_THE_TITLE.has(field))) fill(field, value);
  }
}
