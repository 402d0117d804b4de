// A note as a section of another, for `denote-files-as-headings`.
import { tryFrontMatter } from "../../core/text/front-matter";
import { splitHead } from "../../core/text/head";
import { scan } from "../../core/text/links/scan";
import { headingText } from "../../core/text/new-note";
import { type Syntax, syntaxOf } from "../../core/text/syntax";
import { baseName } from "../../core/vault/files";
import type { Vault } from "../../core/vault/vault";
import { movedText } from "../refactor/moved-text";

/** Where Org ends the tags of a headline by default. */
const TAGS_COLUMN = 77;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

const widthOf = (text: string): number => [...text.replace(/\p{M}/gu, "").replace(WIDE, "  ")].length;

function aligned(headline: string, column: number): string {
  const line = headline.trimEnd();
  const tags = line.slice(Math.max(line.lastIndexOf(" "), line.lastIndexOf("\t")) + 1);
  if (!/^:[\p{L}\p{N}_@#%:]+:$/u.test(tags)) return headline;
  const words = line.slice(0, -tags.length).trimEnd();
  return words + " ".repeat(Math.max(1, column - widthOf(words + tags))) + tags;
}

/** Denote's head is all above the first blank line, but only keywords are dropped unseen. */
function bodyOf(file: string, text: string, syntax: Syntax): string {
  const blank = text.indexOf("\n\n");
  const isHead = syntax === "org" && blank >= 0 && !/^(?![#:])/m.test(text.slice(0, blank));
  return isHead ? text.slice(blank + 2) : splitHead(baseName(file), text, syntax).body;
}

interface Section {
  file: string;
  text: string;
  /** The title, or a link with it. */
  title: string;
  withTags: boolean;
}

export function asHeading(vault: Vault, into: string, { file, text, title, withTags }: Section): string {
  const [syntax, inOrg] = [syntaxOf(file) ?? "text", syntaxOf(into) === "org"];
  const body = bodyOf(file, text, syntax).replace(/[^\n]$/, "$&\n");
  const highest = scan(body, syntax).headings.reduce((least, { level }) => Math.min(least, level), 99);
  const moved = movedText(vault, body, { from: file, to: into, topLevel: inOrg ? highest + 1 : 2 });
  if (!inOrg) return `# ${headingText(title)}\n\n${moved}${moved && "\n"}`;
  if (!withTags) return `* ${title} \n\n${moved}`;
  const top = aligned(`* ${title} ${tryFrontMatter(text, syntax)?.text("tags") ?? ""}`, TAGS_COLUMN);
  // Emacs aligns the inner headlines before it gives them one more star.
  return `${top}\n\n${moved.replace(/^\*+ .*/gm, (headline) => aligned(headline, TAGS_COLUMN + 1))}`;
}
