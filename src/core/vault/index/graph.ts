// Reads the index on the host's own thread, where no writer of a file holds it up. Should the index turn out
// damaged, each method says so and still answers rightly.

import { holdsReferences } from "../../text/links/references";
import { type FactSheet, factsIn, NAME_KINDS, namesOf } from "../facts";
import type { OutlineLink } from "../outline";
import { outlineOf } from "../outline";
import { prefixesOf } from "../prefixes";
import { tryReadNow } from "../read-now";
import type { VaultFiles } from "../vault-files";
import { fileKey } from "./keys";
import { type Parts, unpackLinks, unpackPart } from "./record";
import type { Database } from "./sqlite";

const PAGE = 500;

export class Graph {
  constructor(
    private readonly db: Database,
    private readonly vault: VaultFiles,
    private readonly facts: FactSheet,
    private readonly onDamage: (error: unknown) => void,
  ) {}

  /** Narrows the vault as ripgrep would; resolving their links then decides. */
  mayLinkTo(files: string | string[], unsaved?: Map<string, string>): string[] {
    const names = [files]
      .flat()
      .flatMap((file) => [file, ...prefixesOf(this.vault, file), ...this.namesOf(file, unsaved?.get(file))]);
    const keys = JSON.stringify(names.map((file) => `${fileKey(file)}`));
    const { paths } = this.vault.catalog.files;
    const sql = `SELECT json_group_array(DISTINCT notes.path)
      FROM json_each(?) CROSS JOIN keys(value) CROSS JOIN notes ON notes.id = keys.rowid`;
    const found = this.attempt((): string[] => JSON.parse(this.db.get<[string]>(sql, keys)?.[0] ?? "[]"));
    return found?.filter((path) => paths.has(path)) ?? [...paths].filter(holdsReferences);
  }

  private namesOf(file: string, draft: string | undefined): string[] {
    const facts = draft === undefined ? this.facts.of(file) : factsIn(file, draft);
    return facts ? NAME_KINDS.flatMap((kind) => namesOf(kind, facts)) : [];
  }

  /** Their `text` may be empty. */
  links(path: string): OutlineLink[] {
    const known = this.attempt(() => {
      const row = this.db.get<[string]>(
        "SELECT links FROM notes JOIN outlines USING (id) WHERE path = ?",
        path,
      );
      return unpackLinks(row?.[0] ?? "[]");
    });
    return known ?? outlineOf(path, tryReadNow(this.vault, path)?.text ?? "").links;
  }

  /** A note that is left out has to be read for them. */
  linksWithLines(paths: string[]): Map<string, OutlineLink[]> {
    const sql = `SELECT json_group_array(json_array(notes.path, links, lines)) FROM json_each(?)
      CROSS JOIN notes ON notes.path = value CROSS JOIN outlines ON outlines.id = notes.id
      CROSS JOIN lines ON lines.id = notes.id WHERE lines IS NOT NULL`;
    const known = this.attempt(() => {
      const rows: [string, string, string][] = JSON.parse(
        this.db.get<[string]>(sql, JSON.stringify(paths))?.[0] ?? "[]",
      );
      return rows.map(([path, links, lines]) => [path, unpackLinks(links, lines)] as const);
    });
    return new Map(known);
  }

  /** The next files that have such a part, in the order of their paths' code points. Undefined on damage. */
  page<Part extends keyof Parts>(part: Part, after: string): [path: string, Parts[Part]][] | undefined {
    const sql = `SELECT path, ${part} FROM notes CROSS JOIN outlines USING (id)
      WHERE path > ? AND ${part} != '[]' ORDER BY path LIMIT ${PAGE}`;
    // One value, not a row each: crossing into the library costs more than the look-up.
    const whole = `SELECT '[' || group_concat('[' || json_quote(path) || ',' || ${part} || ']') || ']' FROM (${sql})`;
    return this.attempt(() => {
      const rows: [string, never][] = JSON.parse(this.db.get<[string | null]>(whole, after)?.[0] ?? "[]");
      return rows.map(([path, packed]) => [path, unpackPart(part, packed)]);
    });
  }

  private attempt<Result>(read: () => Result): Result | undefined {
    try {
      return this.db.patiently(read);
    } catch (error) {
      this.onDamage(error);
      return undefined;
    }
  }
}
