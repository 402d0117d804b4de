// Crossref gives titles and abstracts with HTML and JATS in them, in its BibTeX as in its JSON.
import { decodeString } from "micromark-util-decode-string";

const INLINE = "i|b|u|em|strong|sub|sup|sc|scp|tt|ovl|span|font|italic|bold|inline-formula";
const TAG = new RegExp(
  String.raw`<(/?)(${INLINE}|p|title|br|(?:jats|mml):[\w-]{1,40})(?:\s[^<>]{0,500})?(/?)>`,
  "gi",
);
const PARTS_WORDS = /^(?:jats:)?(?:p|title|br|break|sec|list-item)$/i;
const ENTITY = /&(?:amp;)?(#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,30});/gi;

function withoutTags(text: string): string {
  const tags = [...text.matchAll(TAG)];
  const closed = new Set(tags.filter(([, closing, , empty]) => closing || empty).map(([, , name]) => name));
  // A tag that nothing closes is what the text is about: "The <b> element".
  return text.replace(TAG, (tag, _, name) => (!closed.has(name) ? tag : PARTS_WORDS.test(name) ? " " : ""));
}

/** Crossref also escapes tags, and some entities twice. */
export function withoutMarkup(text: string): string {
  const decoded = text.includes("&") ? text.replace(ENTITY, (_, name) => decodeString(`&${name};`)) : text;
  return decoded.includes("<") ? withoutTags(decoded) : decoded;
}
