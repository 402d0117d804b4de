// The tags that a note's text holds, and the edits that rename or remove them there.
import { UserError } from "../../core/errors";
import type { Edit } from "../../core/text/edit";
import { factsOf, type TextTag } from "../../core/text/facts";
import { frontTagEdits, plainTag, tagKey } from "../../core/text/front-tags";
import { type Syntax, syntaxOf } from "../../core/text/syntax";
import { inlineRemovals, underTag } from "../../core/text/tags";
import { nameOf } from "../../core/vault/files";

/** A name in the scheme speaks for the front matter, and for the rest of the text too unless `inline`. */
export function countedTags(path: string, text: string, inline: boolean): TextTag[] {
  if (nameOf(path).id === null) return factsOf(path, text).tags;
  return inline ? factsOf(path, text).tags.filter(({ key }) => key === undefined) : [];
}

/** YAML would read anything else as a number, a truth or markup. */
const standsBare = (tag: string): boolean => /^[\p{L}_]/u.test(tag) && !/^(?:true|false|null)$/i.test(tag);

/** In place where that leaves a list without repeats, so that comments, quotes and order stay. */
function frontEdits(text: string, syntax: Syntax, all: TextTag[], renamed: Edit[], old: string[]): Edit[] {
  const repeats = (tags: string[]) => tags.length - new Set(tags.map(tagKey)).size;
  const [was, added] = [all.map(({ name }) => name), renamed.map((edit) => edit.text)];
  const now = [...was.filter((name) => !old.includes(name)), ...added];
  const fits = renamed.every((edit) => edit.start < edit.end && standsBare(edit.text));
  if (fits && renamed.length === old.length && repeats(now) === repeats(was)) return renamed;
  return frontTagEdits(text, syntax, added, old);
}

/** Children follow. Without `to`, the tag goes. */
export function retagEdits(path: string, text: string, inline: boolean, from: string, to?: string): Edit[] {
  const [syntax, all, isMeant] = [
    syntaxOf(path) ?? "markdown",
    countedTags(path, text, inline),
    underTag(from),
  ];
  const depth = from.split("/").filter(Boolean).length;
  const renamed = (tags: TextTag[]): Edit[] =>
    (to === undefined ? [] : tags).map(({ name, start, end }) => ({
      start,
      end,
      text: [plainTag(to ?? "", syntax), ...name.split("/").slice(depth)].join("/"),
    }));
  const front = all.filter(({ key }) => key !== undefined);
  const inFront = front.filter(({ name }) => isMeant(name));
  const inBody = all.filter(({ key, name }) => key === undefined && isMeant(name));
  if (renamed(inBody).some((edit) => !/\D/.test(edit.text)))
    throw new UserError(`#${to} would be no tag, as it has only digits`);
  const old = inFront.map(({ name }) => name);
  return [
    ...(old.length > 0 ? frontEdits(text, syntax, front, renamed(inFront), old) : []),
    ...(to === undefined ? inlineRemovals(text, inBody) : renamed(inBody)),
  ];
}
