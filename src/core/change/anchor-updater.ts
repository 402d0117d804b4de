// Anchors follow every heading that a change rewrites, whichever command asked for it.
import { type Edit, type Span, textOf } from "../text/edit";
import { canEncode } from "../text/encoding";
import { type AnchorStyle, HeadingShift } from "../text/links/heading-shift";
import type { Link } from "../text/links/link";
import { readText, spellAnchor, spellText } from "../text/links/spelling";
import type { Target } from "../text/links/target";
import { syntaxOf } from "../text/syntax";
import { fileOf, type Resolution } from "../vault/resolve";
import { anchorOf } from "../vault/site";
import type { Source } from "./intent";

type Version = "disk" | "unsaved";
const versionOf = ({ hash }: Source): Version => (hash === undefined ? "unsaved" : "disk");

/** Where the anchor is written, without the mark that parts it from the file. */
function anchorSpan(text: string, link: Link, target: Target, found: Resolution): Span | undefined {
  const file = "reading" in found ? found.reading : "readings" in target ? target.readings[0] : undefined;
  if (target.kind === "node") {
    const mark = textOf(text, link.target).indexOf("::");
    return mark < 0 ? undefined : { start: link.target.start + mark + 2, end: link.target.end };
  }
  const afterFile = file?.span.end ?? (target.kind === "id" ? target.span.end : link.target.start);
  const { start, end } = link.subpath ?? { start: afterFile, end: link.target.end };
  if (target.kind === "here" && link.form === "org") return { start, end };
  const mark = /^(?:::|\s*#|\?[^#]*#)/.exec(text.slice(start, end));
  return mark ? { start: start + mark[0].length, end } : undefined;
}

function styleOf({ form, subpath }: Link, before: string): AnchorStyle {
  if (form === "wiki" || form === "name" || subpath) return "wiki";
  return form === "org" || (before === ":" && (form === "bare" || form === "path")) ? "org" : "slug";
}

export class AnchorUpdater {
  private readonly shifts = new Map<string, Partial<Record<Version, HeadingShift>>>();
  /** By file, those that were seen to link to a place in it. */
  readonly referrers = new Map<string, Set<string>>();

  /** Takes note of the edits of a file that ends up at `to`. Returns whether they change an anchor. */
  learn(path: string, to: string, source: Source, edits: Edit[]): boolean {
    const [was, now] = [syntaxOf(path), syntaxOf(to)];
    const shift = was && now && HeadingShift.of(source.text, edits, was, now);
    if (shift) this.shifts.set(path, { ...this.shifts.get(path), [versionOf(source)]: shift });
    return Boolean(shift);
  }

  /** The edits of the anchor, and of a text that was the heading's title, of one link in the file at `path`. */
  edits(path: string, source: Source, encoding: string, link: Link, target: Target, found: Resolution) {
    const { text } = source;
    const [file, anchor] = [target.kind === "here" ? path : fileOf(found), anchorOf(target, found)];
    if (!file || !anchor) return {};
    this.referrers.set(file, (this.referrers.get(file) ?? new Set()).add(path));
    const known = this.shifts.get(file);
    const span = known && anchorSpan(text, link, target, found);
    if (!known || !span) return {};
    const style = styleOf(link, text.charAt(span.start - 1));
    const shifts = file === path ? [known[versionOf(source)]] : [known.unsaved, known.disk];
    const followed = shifts.map((shift) => shift?.follow(anchor, style)).find(Boolean);
    if (!followed) return {};
    const wasTitle =
      link.text &&
      !link.inFrontMatter &&
      !link.quoting &&
      readText(textOf(text, link.text)).includes(followed.was.normalize("NFC"));
    const worded = wasTitle ? spellText(followed.now, text, link) : undefined;
    return {
      anchor:
        link.form === "reference"
          ? undefined
          : { ...span, text: spellAnchor(followed.anchor, text, link, span, style, encoding) },
      text: link.text && worded && canEncode(worded, encoding) ? { ...link.text, text: worded } : undefined,
    };
  }
}
