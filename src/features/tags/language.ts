// The vault's tags, in the field of the front matter that holds them.

import type { Cursor, Provider } from "../../core/api/language/provider";
import { findBlock } from "../../core/text/front-matter/block";
import { count, fold } from "../../core/text/words";
import type { TagCount } from "../../core/vault/finder";

const MOST = 100;

/** The field up to the cursor. In YAML and TOML, a list may go on over several lines. */
function tagField({ above, before, syntax }: Cursor): string | undefined {
  if (syntax === "org") return /^#\+filetags:(.*)$/i.exec(before)?.[1];
  if (above === undefined) return undefined;
  const typed = above + before;
  const fence = /^(?:---|\+\+\+)/.exec(typed)?.[0] ?? "---";
  // The cursor is in the front matter if a fence right after it would be the one that closes that.
  if (findBlock(`${typed}\n${fence}\n`, syntax)?.inner.end !== typed.length + 1) return undefined;
  return /(?:^|\n)tags[ \t]*[:=](.*(?:\n[ \t"'-].*)*)$/i.exec(typed)?.[1];
}

export const tagCompletion: Provider = {
  async complete(cursor, { call }) {
    const field = tagField(cursor);
    if (field === undefined) return undefined;
    const word = /[\p{L}\p{M}\p{N}]*$/u.exec(field)?.[0] ?? "";
    const present = new Set(
      `${field.slice(0, field.length - word.length)} ${cursor.after}`.split(/[\s,:"'[\]]+/),
    );
    const fitting = (await call<TagCount[]>("tag.list", { query: word })).filter(
      ({ tag }) => !present.has(tag),
    );
    const items = fitting
      .sort((a, b) => Number(fold(b.tag).startsWith(fold(word))) - Number(fold(a.tag).startsWith(fold(word))))
      .slice(0, MOST)
      .map((row) => ({ label: row.tag, text: row.tag, detail: count(row.count, "note") }));
    return { start: cursor.before.length - word.length, kind: "keyword", items };
  },
};
