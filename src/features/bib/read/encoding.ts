// A .bib file's text. Unlike a note, it may name its code page, as JabRef and Emacs do in a comment.
import { isAscii } from "node:buffer";
import { type Decoded, decode, decodeAs, isKnownEncoding } from "../../../core/text/encoding";

const DECLARATION = /^% *(?:Encoding: *|-\*-.*\bcoding: *)([\w-]+).*\r?\n?/m;
const HEAD = 500;

function declaredIn(head: string): { line: string; codePage: string } | undefined {
  const [line = "", name = ""] = DECLARATION.exec(head) ?? [];
  const codePage = name.toLowerCase().replace(/-(?:unix|dos|mac)$/, "");
  return codePage && !/^u(?:tf|cs)/.test(codePage) && isKnownEncoding(codePage)
    ? { line, codePage }
    : undefined;
}

/** Text that is valid UTF-8 beyond ASCII is that, whatever the comment says: editors leave it behind. */
export function decodeBibliography(bytes: Buffer, fallback: string): Decoded {
  const declared = declaredIn(bytes.toString("latin1", 0, HEAD))?.codePage;
  return declared && isAscii(bytes)
    ? { text: bytes.toString(), encoding: declared }
    : decode(bytes, declared ?? fallback);
}

/** For text that moves to a file in another encoding. */
export const withoutDeclaration = (text: string): string =>
  text.replace(declaredIn(text.slice(0, HEAD))?.line ?? "", "");

/** How `decode` holds a byte that is not UTF-8. */
export const STRAY_BYTE = /[\udc80-\udcff]/gu;

/** An old entry pasted into a UTF-8 file brings its own code page along. */
export const withoutStrayBytes = (text: string, codePage: string): string =>
  text.replace(STRAY_BYTE, (stray) => decodeAs(Buffer.of(stray.charCodeAt(0)), codePage));
