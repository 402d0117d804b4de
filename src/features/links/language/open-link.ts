// The link that is being typed before the cursor.
import type { Cursor } from "../../../core/api/language/provider";

export interface OpenLink {
  form: "inline" | "wiki";
  /** Where its first bracket is, or the `!` before that. */
  start: number;
  embed: boolean;
  /** What stands between the brackets of an inline link. */
  text: string;
  /** Its target so far. */
  typed: string;
  /** How many of its closing characters are already behind the cursor. */
  closing: number;
}

/** No link that is being typed is longer, and the patterns stay quick on a huge line. */
const REACH = 600;

export function openLink({ before, after, syntax }: Cursor): OpenLink | undefined {
  const near = before.slice(-REACH);
  const wiki = /(!?)\[\[()([^[\]|]*)$/.exec(near);
  const match = wiki ?? (syntax === "org" ? null : /(!?)\[((?:[^[\]\\]|\\.)*)\]\(([^()]*)$/.exec(near));
  if (!match) return undefined;
  const [whole, bang, text = "", typed = ""] = match;
  const start = before.length - whole.length;
  const inCode = syntax === "markdown" && before.slice(0, start).split(/`+/).length % 2 === 0;
  if (inCode || /^\w+:\/\//.test(typed)) return undefined;
  const closing = (wiki ? /^\]{0,2}/ : /^\)?/).exec(after)?.[0].length ?? 0;
  return { form: wiki ? "wiki" : "inline", start, embed: bang === "!", text, typed, closing };
}
