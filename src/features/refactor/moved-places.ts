// Links to a heading or another place follow it to the end of another note.

import type { Situation, Source } from "../../core/change/intent";
import { within } from "../../core/text/blocks/code";
import { applyEdits, type Edit, type Span } from "../../core/text/edit";
import { findAnchor, NODE } from "../../core/text/links/anchor";
import { headingsOf, newTarget } from "../../core/text/links/anchored-link";
import type { Link } from "../../core/text/links/link";
import { scan } from "../../core/text/links/scan";
import { type Destination, orgPath, urlPath } from "../../core/text/links/spelling";
import { type Target, targetOf } from "../../core/text/links/target";
import { stemOf } from "../../core/text/name";
import { type Syntax, syntaxOf } from "../../core/text/syntax";
import { linksTo } from "../../core/vault/backlinks";
import { baseName, nameOf } from "../../core/vault/files";
import { FreshNames } from "../../core/vault/names";
import { fileOf, Resolver } from "../../core/vault/resolve";

type Edits = Map<string, (source: Source) => Edit[]>;

export interface Move {
  from: string;
  text: string;
  span: Span;
  to: string;
  /** The whole text of `to` afterwards, which ends with what moved. */
  result: string;
  /** The note at `from` ceases to be, and the engine redirects its links. */
  replaces?: boolean;
}

const syntaxFor = (path: string): Syntax => syntaxOf(path) ?? "markdown";

/** Gives the anchor of a place after the move, or undefined if that place stays. */
function anchorMap({ from, text, span, to, result }: Move) {
  const [source, syntax] = [syntaxFor(from), syntaxFor(to)];
  const moved = scan(text, source).headings.filter(({ start }) => span.start <= start && start < span.end);
  const [arrived, names] = [scan(result, syntax).headings, headingsOf(result, syntax)];
  const known = new Map<string, string | undefined>();
  function follow(anchor: string): string | undefined {
    const at = findAnchor(text, source, anchor);
    if (at === undefined || at < span.start || at >= span.end) return undefined;
    const index = moved.findIndex(({ start }) => start === at);
    const now = index < 0 ? undefined : arrived.at(index - moved.length);
    // A line's number would mean another line there.
    if (!now && /^L?\d+(?:-L?\d+)?$/.test(anchor)) return undefined;
    if (!now || findAnchor(result, syntax, anchor) === now.start) return anchor;
    return names.at(index - moved.length)?.slug;
  }
  return (anchor: string) => {
    if (!known.has(anchor)) known.set(anchor, follow(anchor));
    return known.get(anchor);
  };
}

const anchorOf = (target: Target): string | undefined =>
  target.kind === "url" ? undefined : "readings" in target ? target.readings[0]?.anchor : target.anchor;

function isCarried({ from, text, span }: Move, id: string): boolean {
  const at = findAnchor(text, syntaxFor(from), NODE + id) ?? 0;
  return at > 0 && span.start <= at && at < span.end;
}

const isOrgs = ({ form }: Link) => form === "org" || form === "bare";

/** What follows the file. Org marks a name that is no headline's text. */
const spelled = (link: Link, anchor: string, isNew: boolean): string =>
  isOrgs(link)
    ? `::${isNew ? "#" : ""}${orgPath(anchor)}`
    : `#${link.form === "wiki" ? anchor : urlPath(anchor.replace(/^#/, ""))}`;

/** Within an addition to a note, a link to one of its headings must not meet a namesake above it. */
export function withOwnAnchors(addition: string, to: string, above: string): string {
  const span = { start: 0, end: addition.length };
  const follow = anchorMap({ from: to, text: addition, span, to, result: `${above}\n\n${addition}` });
  const edits = scan(addition, syntaxFor(to)).links.flatMap((link) => {
    const target = targetOf(addition, link);
    if (target.kind !== "here" || link.form === "reference") return [];
    const now = follow(target.anchor);
    return now && now !== target.anchor ? [{ ...link.target, text: `#${now}` }] : [];
  });
  return applyEdits(addition, edits);
}

/** Adds to `edits` those that keep the links to the moved places, in every note. */
export async function followingPlaces(
  { vault, unsaved }: Situation,
  move: Move,
  edits: Edits,
): Promise<Edits> {
  const { from, span, to, replaces } = move;
  const names = new FreshNames(vault, unsaved);
  const [follow, resolver] = [anchorMap(move), new Resolver(vault, vault.catalog.files, names)];

  function redirect(note: string, text: string, link: Link): Edit[] {
    const target = targetOf(text, link);
    const anchor = anchorOf(target);
    // The `ID` of a headline that moves, or of a whole note, goes along.
    if (target.kind === "node" && (replaces || isCarried(move, target.id))) return [];
    if (!anchor || link.form === "reference" || (note === from && within(span, link))) return [];
    const file = target.kind === "here" ? note : fileOf(resolver.resolve(target, note));
    const now = file === from ? follow(anchor) : undefined;
    if (!now || (replaces && now === anchor)) return [];
    const [{ id }, path] = [nameOf(to), vault.between(note, to)];
    const destination: Destination = target.kind === "id" && id ? { id } : { path };
    const rest = spelled(link, now, now !== anchor);
    const written =
      link.form === "wiki"
        ? (id ? stemOf(baseName(to)) : path) + rest
        : newTarget(destination, rest, isOrgs(link));
    return written ? [{ ...link.target, text: written }] : [];
  }

  const linking = (await linksTo(vault, [from], unsaved, undefined, names)).map((link) => link.from);
  const all = new Map(edits);
  for (const note of new Set([from, ...linking])) {
    if (!syntaxOf(note)) continue;
    if ((note === from && replaces) || (vault.catalog.symlinks.has(note) && !edits.has(note))) continue;
    all.set(note, (source) => [
      ...(edits.get(note)?.(source) ?? []),
      ...scan(source.text, syntaxFor(note)).links.flatMap((link) => redirect(note, source.text, link)),
    ]);
  }
  return all;
}
