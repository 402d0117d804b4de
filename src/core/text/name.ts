// File names in Denote's scheme: ID==SIGNATURE--TITLE__TAG_TAG.EXT, with the parts in any order.
import { UserError } from "../errors";

export interface Name {
  id: string | null;
  signature: string | null;
  title: string | null;
  tags: string[];
  /** With its dot; both extensions of an encrypted file. */
  extension: string;
}

export const PARTS = ["id", "signature", "title", "tags"] as const;
export type Part = (typeof PARTS)[number];

const MARK: Record<Part, string> = { id: "@@", signature: "==", title: "--", tags: "__" };
const PATTERN: Record<Part, RegExp> = {
  id: /@@([^.]+?)(?===|--|__|@@|\.|$)/,
  signature: /==([^.]*?)(?===|--|__|@@|\.|$)/,
  // Unlike the others, a title may hold "--".
  title: /--([^.]*?)(?===|__|@@|\.|$)/,
  tags: /__([^.]*?)(?===|--|__|@@|\.|$)/,
};
const LEADING_DATE = /^(\d{8}T\d{6})/;
/** What encrypting a file adds to its name. */
export const ENCRYPTED_EXTENSIONS = ["gpg", "age"];
const ENCRYPTED = new RegExp(String.raw`\.(?:${ENCRYPTED_EXTENSIONS.join("|")})$`, "i");
const EXTENSION = new RegExp(String.raw`(?<=.)(?:\.[^.]+(?=${ENCRYPTED.source}))?\.[^.]+$`, "i");
const MAX_NAME_BYTES = 255;

/** As Syncthing, Dropbox, Nextcloud, ownCloud, Obsidian Sync, Seafile and rclone mark the copy that lost. */
const CONFLICT_MARK =
  /\.sync-conflict-\d{8}-\d{6}| ?\([^()]*(?:conflicted copy|case conflict|SFConflict)[^()]*\)|_conflict-\d{8}-\d{6}|\.conflict\d+(?=\.|$)/i;

export const isConflictCopy = (fileName: string): boolean =>
  /conflict/i.test(fileName) && CONFLICT_MARK.test(fileName);

/** With dots, at which every part ends, in the place of a conflict's mark. */
const masked = (fileName: string): string =>
  isConflictCopy(fileName) ? fileName.replace(CONFLICT_MARK, (mark) => ".".repeat(mark.length)) : fileName;

export const isEncrypted = (path: string): boolean => ENCRYPTED.test(path);

/** The path that a file had, or would have, without encryption. */
export const decryptedPath = (path: string): string => path.replace(ENCRYPTED, "");

export const isDateId = (id: string): boolean => /^\d{8}T\d{6}$/.test(id);

export const extensionOf = (fileName: string): string => EXTENSION.exec(fileName)?.[0] ?? "";

export const stemOf = (fileName: string): string =>
  fileName.slice(0, fileName.length - extensionOf(fileName).length);

function find(fileName: string, part: Part): RegExpExecArray | null {
  return (part === "id" ? LEADING_DATE.exec(fileName) : null) ?? PATTERN[part].exec(masked(fileName));
}

export const idOf = (fileName: string): string | null =>
  LEADING_DATE.test(fileName) ? fileName.slice(0, 15) : (find(fileName, "id")?.[1] ?? null);

/** Most names are this plain, and one pattern reads them several times as fast. */
const USUAL = /^(\d{8}T\d{6})--([^\s._=@(]+)(?:__([^\s._=@(-]+(?:_[^\s._=@(-]+)*))?(\.[a-z]+)$/;

export function parseName(fileName: string): Name {
  const usual = USUAL.exec(fileName);
  if (usual) {
    const { 1: id = null, 2: title = null, 3: tags, 4: extension = "" } = usual;
    return { id, signature: null, title, tags: tags?.split("_") ?? [], extension };
  }
  return {
    id: idOf(fileName),
    signature: find(fileName, "signature")?.[1] || null,
    title: find(fileName, "title")?.[1] || null,
    tags: find(fileName, "tags")?.[1]?.split("_").filter(Boolean) ?? [],
    extension: extensionOf(fileName),
  };
}

/** Slugs. A part that is left out stays, and an empty one goes. */
export interface NameChange {
  id?: string;
  signature?: string;
  title?: string;
  tags?: string[];
}

/** Where a new part goes: before the first of those that usually follow it, else last. */
function placeFor(fileName: string, part: Part, order: readonly Part[]): number {
  const all = [...new Set([...order, ...PARTS])];
  // An identifier without its mark must stay in front.
  const later = all.slice(all.indexOf(part) + 1).flatMap((next) => PATTERN[next].exec(fileName)?.index ?? []);
  const dot = masked(fileName).indexOf(".", find(fileName, "id")?.index ?? stemOf(fileName).length);
  return Math.min(...later, dot < 0 ? fileName.length : dot);
}

function withPart(
  fileName: string,
  part: Part,
  value: string | undefined,
  order: readonly Part[] = PARTS,
): string {
  if (value === undefined) return fileName;
  const found = find(fileName, part);
  if (found?.[1]?.normalize("NFC") === value) return fileName;
  const start = found?.index ?? placeFor(fileName, part, order);
  const end = start + (found?.[0].length ?? 0);
  return fileName.slice(0, start) + (value && MARK[part] + value) + fileName.slice(end);
}

function cutToFit(fileName: string): string {
  const excess = Buffer.byteLength(fileName) - MAX_NAME_BYTES;
  if (excess <= 0) return fileName;
  const title = find(fileName, "title")?.[1] ?? "";
  let room = Buffer.byteLength(title) - excess;
  let kept = "";
  for (const { segment } of new Intl.Segmenter().segment(title.slice(0, MAX_NAME_BYTES))) {
    room -= Buffer.byteLength(segment);
    if (room < 0) break;
    kept += segment;
  }
  const cut = withPart(fileName, "title", kept.replace(/-+$/, ""));
  if (Buffer.byteLength(cut) <= MAX_NAME_BYTES) return cut;
  throw new UserError(`the tags and signature make the name longer than ${MAX_NAME_BYTES} bytes`);
}

/** A date needs no mark at the front. */
const unmarked = (fileName: string): string => fileName.replace(/^@@(?=\d{8}T\d{6}(?:--|==|__|\.|$))/, "");

/** Changes parts where they stand, so that their order and anything else in the name stay. */
export function changeName(
  fileName: string,
  { id, signature, title, tags }: NameChange,
  order?: readonly Part[],
): string {
  let changed = withPart(fileName, "id", id, order);
  changed = withPart(changed, "signature", signature, order);
  changed = withPart(changed, "title", title, order);
  changed = withPart(changed, "tags", tags?.join("_"), order);
  return changed === fileName ? fileName : cutToFit(unmarked(changed));
}

export function formatName(
  id: string,
  parts: NameChange,
  extension: string,
  order?: readonly Part[],
): string {
  return unmarked(changeName(MARK.id + id + extension, parts, order));
}

export type NamePiece = [text: string, kind: Part | "mark" | "plain"];

/** The name cut into its parts, for colouring. The pieces join to the name. */
export function namePieces(fileName: string): NamePiece[] {
  const found = PARTS.flatMap((part) => {
    const match = find(fileName, part);
    return match ? [{ part, start: match.index, whole: match[0], value: match[1] ?? "" }] : [];
  }).sort((a, b) => a.start - b.start);
  const pieces: NamePiece[] = [];
  let at = 0;
  for (const { part, start, whole, value } of found) {
    if (start < at) continue;
    pieces.push(
      [fileName.slice(at, start), "plain"],
      [whole === value ? "" : MARK[part], "mark"],
      [value, part],
    );
    at = start + whole.length;
  }
  const stem = Math.max(at, stemOf(fileName).length);
  pieces.push([fileName.slice(at, stem), "plain"], [fileName.slice(stem), "mark"]);
  return pieces.filter(([text]) => text !== "");
}
