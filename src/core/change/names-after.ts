// The aliases, identifiers and titles of notes as they will be after a change.
import { UserError } from "../errors";
import { applyEdits } from "../text/edit";
import { syntaxOf } from "../text/syntax";
import { factsIn, type NameKind, type Names, type NoteFacts, namesOf } from "../vault/facts";
import { nameKey } from "../vault/files";
import type { FreshNames } from "../vault/names";
import type { Intent } from "./intent";

export class NamesAfter implements Names {
  private readonly facts = new Map<string, NoteFacts | undefined>();

  constructor(
    private readonly before: FreshNames,
    private readonly intent: Intent,
  ) {}

  having(kind: NameKind, text: string): string[] {
    if (!this.before.knows(text)) return [];
    const { moves, wordings = [] } = this.intent;
    const retitled = kind === "title" ? [...wordings].map(([path]) => path) : [];
    const has = (facts?: NoteFacts) =>
      facts && namesOf(kind, facts).some((name) => nameKey(name) === nameKey(text));
    return [...new Set([...this.before.having(kind, text), ...retitled])]
      .filter((path) => has(this.of(path)))
      .map((path) => moves?.get(path) ?? path);
  }

  /** By the path before the change. */
  of(path: string): NoteFacts | undefined {
    if (!this.facts.has(path)) this.facts.set(path, this.read(path));
    return this.facts.get(path);
  }

  private read(path: string): NoteFacts | undefined {
    const { moves, edits, deletes } = this.intent;
    const text = deletes?.includes(path) || !syntaxOf(path) ? undefined : this.before.textOf(path);
    if (text === undefined) return undefined;
    const to = moves?.get(path) ?? path;
    try {
      return factsIn(to, applyEdits(text, edits?.get(path)?.({ text }) ?? []));
    } catch (error) {
      // The plan refuses when it comes to that note, and names it.
      if (error instanceof UserError) return factsIn(to, text);
      throw error;
    }
  }
}
