// The name and first lines of a new note, as Denote writes them.
import { formatISO } from "date-fns/formatISO";
import { lightFormat } from "date-fns/lightFormat";
import { quotedValue, type Value } from "./front-matter/fields";
import { keywordLine } from "./front-matter/keywords";
import { formatName, PARTS, type Part } from "./name";
import { type SlugStyle, slugger } from "./slug";
import { COMMENT_MARKS } from "./syntax";
import { oneLine } from "./words";

export const NOTE_TYPES = ["markdown", "markdown-yaml", "markdown-toml", "org", "text"] as const;
export type NoteType = (typeof NOTE_TYPES)[number];

export interface NameStyle extends SlugStyle {
  order: Part[];
}

export const DENOTE_STYLE: NameStyle = { order: [...PARTS], keep_case: [], ascii: false };

export interface NewNote {
  title: string;
  tags: string[];
  signature: string;
  /** A NoteType, or the extension of a source file. */
  type: string;
  date: Date;
  id: string;
}

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

export const extensionFor = (type: string): string =>
  type.startsWith("markdown") ? ".md" : type === "text" ? ".txt" : `.${type}`;

export function newName({ id, title, tags, signature, type }: NewNote, style = DENOTE_STYLE): string {
  const { slugTitle, slugTags, slugSignature } = slugger(style);
  const parts = { title: slugTitle(title), tags: slugTags(tags), signature: slugSignature(signature) };
  return formatName(id, parts, extensionFor(type), style.order);
}

/** A run of # at the end of a heading would be read as its closing marks. */
export const headingText = (title: string): string =>
  oneLine(title)
    .trim()
    .replace(/(^| )(#+)$/, "$1\\$2");

/** Ends in a blank line, unless it is empty. */
export function newHead(note: NewNote, style = DENOTE_STYLE): string {
  const { slugTags, slugSignature } = slugger(style);
  return headOf({ ...note, tags: slugTags(note.tags), signature: slugSignature(note.signature) });
}

/** The same, with the tags and signature as they are given. */
export function headOf({ id, title, tags, signature, type, date }: NewNote): string {
  if (type === "markdown") return headingText(title) && `# ${headingText(title)}\n\n`;
  const day = lightFormat(date, "yyyy-MM-dd");
  const lines = (stamp: string, line: (key: string, value: Value) => string) => {
    const fields = { title: oneLine(title), date: stamp, tags, identifier: id };
    const all = signature ? { ...fields, signature } : fields;
    return Object.entries(all).reduce((text, [key, value]) => `${text + line(key, value)}\n`, "");
  };
  if (type === "org") {
    const stamp = `[${day} ${WEEKDAYS[date.getDay()]} ${lightFormat(date, "HH:mm")}]`;
    return `${lines(stamp, (key, value) => keywordLine(type, key, value))}\n`;
  }
  const mark = COMMENT_MARKS.get(type);
  if (mark) return `${lines(day, (key, value) => `${mark} ${keywordLine("text", key, value)}`)}\n`;
  if (type === "text")
    return `${lines(day, (key, value) => keywordLine(type, key, value))}${"-".repeat(27)}\n\n`;
  const yaml = type === "markdown-yaml";
  const fence = yaml ? "---\n" : "+++\n";
  const fields = lines(formatISO(date).replace("Z", "+00:00"), (key, value) => {
    return (
      (yaml ? `${key}: `.padEnd(12) : `${key.padEnd(10)} = `) + (key === "date" ? value : quotedValue(value))
    );
  });
  return `${fence}${fields}${fence}\n`;
}
