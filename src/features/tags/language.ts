// The vault's tags, in the field of the front matter that holds them, and after `#` in the text.

import type { Cursor, Provider } from "../../core/api/language/provider";
import { TAG_CHARACTER } from "../../core/text/facts/markdown";
import { findBlock } from "../../core/text/front-matter/block";
import { count, fold } from "../../core/text/words";
import { tagFormsOf } from "../../core/vault/conventions";
import { nameOf } from "../../core/vault/files";
import type { TagCount } from "../../core/vault/finder";
import type { Vault } from "../../core/vault/vault";

const MOST = 100;
const INLINE = new RegExp(String.raw`(?<!\S)#(${TAG_CHARACTER}*)$`);

/** What follows the `#` of a tag that is being typed. One that starts its line may yet become a heading. */
function inlineTag({ path, syntax, before }: Cursor, vault: Vault): string | undefined {
  const counts =
    tagFormsOf(vault).includes("hash") && (nameOf(path).id === null || vault.options.inline_tags);
  if (syntax === "org" || !counts) return undefined;
  const near = before.slice(-600);
  const isElsewhere = /^[\s>]*#$|\[\[[^\]]*$|\]\([^)]*$/.test(near) || near.split(/`+/).length % 2 === 0;
  return isElsewhere ? undefined : INLINE.exec(near)?.[1];
}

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
  triggers: ["#"],

  async complete(cursor, { call, vault }) {
    const field = tagField(cursor);
    const word =
      field === undefined
        ? inlineTag(cursor, vault)
        : (/(?:[\p{L}\p{N}][\p{L}\p{M}\p{N}/_-]*)?$/u.exec(field)?.[0] ?? "");
    if (word === undefined) return undefined;
    const others = field === undefined ? "" : `${field.slice(0, field.length - word.length)} ${cursor.after}`;
    const present = new Set(others.split(/[\s,:"'[\]]+/));
    const fitting = (await call<TagCount[]>("tag.list", { query: word, partial: true })).filter(
      ({ tag }) => !present.has(tag),
    );
    const items = fitting
      .sort((a, b) => Number(fold(b.tag).startsWith(fold(word))) - Number(fold(a.tag).startsWith(fold(word))))
      .slice(0, MOST)
      .map((row) => ({ label: row.tag, text: row.tag, detail: count(row.count, "note") }));
    return { start: cursor.before.length - word.length, kind: "keyword", items };
  },
};
