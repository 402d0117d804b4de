// What each of Denote's dynamic blocks holds. In Org it is what Emacs would write.

import { statSync } from "node:fs";
import { currentText } from "../../core/change/intents/rename";
import { mapLimited } from "../../core/disk/parallel";
import { UserError } from "../../core/errors";
import { defuse, findBlocks } from "../../core/text/blocks/find";
import { withoutBom } from "../../core/text/encoding";
import { splitHead } from "../../core/text/head";
import { scan } from "../../core/text/links/scan";
import { targetOf } from "../../core/text/links/target";
import { isNote, syntaxOf } from "../../core/text/syntax";
import { byCodePoint, unknownName } from "../../core/text/words";
import { findBacklinks } from "../../core/vault/backlinks";
import { baseName, folderOf, nameOf } from "../../core/vault/files";
import { LinkWriter } from "../../core/vault/link-writer";
import { PatternSearch } from "../../core/vault/patterns";
import { fileOf, Resolver } from "../../core/vault/resolve";
import type { VaultView } from "../../core/vault/vault";
import { MAX_NOTE_BYTES } from "../../core/vault/vault-files";
import { movedText } from "../refactor/moved-text";
import type { Params } from "./params";

const SEPARATOR = `\n\n${"-".repeat(50)}\n\n\n`;

const COMPONENTS: Record<string, (file: string) => string | null> = {
  identifier: (file) => nameOf(file).id,
  title: (file) => nameOf(file).title,
  keywords: (file) => nameOf(file).tags.join("_"),
  signature: (file) => nameOf(file).signature,
};

/** Emacs lists a folder's subfolders before its files. */
const listingKey = (file: string): string => file.replace(/([^/]*)\//g, "\x01$1\x01");

export class BlockFiller {
  private readonly patterns: PatternSearch;
  private readonly writer: LinkWriter;

  constructor(
    private readonly situation: VaultView,
    private readonly path: string,
    private readonly text: string,
    style: "path" | "id",
  ) {
    this.patterns = new PatternSearch(situation.vault);
    // Emacs updates Org's blocks too, and writes identifiers.
    this.writer = new LinkWriter(situation, path, syntaxOf(path) === "org" ? "id" : style);
  }

  /** Whole lines. Throws a UserError for a block that only Emacs can fill. */
  async content(name: string, params: Params): Promise<string> {
    if (params.get(":this-heading-only")) throw new UserError("only Emacs fills :this-heading-only");
    const files = this.sorted(await this.filtered(await this.candidates(name, params), params), params);
    const named = params.word(":block-name") && this.writer.syntax === "org" && name !== "denote-backlinks";
    const top = named ? `#+name: ${params.word(":block-name")?.replace(/\s/g, " ")}\n` : "";
    if (name === "denote-files") return top + (await this.contents(files, params));
    const idOnly = Boolean(params.get(":id-only"));
    const links = await mapLimited(files, (file) =>
      this.link(file, idOnly, Boolean(params.get(":include-date"))),
    );
    return top + links.map((link) => `- ${link}\n`).join("");
  }

  private async candidates(name: string, params: Params): Promise<string[]> {
    const { vault, unsaved } = this.situation;
    const all = [...vault.catalog.files.paths];
    if (name === "denote-links") return all;
    if (name === "denote-files") return params.get(":regexp") ? all.filter(syntaxOf) : [];
    if (name === "denote-backlinks") {
      const links = await findBacklinks(vault, [this.path], unsaved);
      return [...new Set(links.map(({ path }) => vault.pathOf(path)))].filter(syntaxOf);
    }
    if (name !== "denote-missing-links") throw new UserError("only Emacs fills this kind");
    const { text, path } = this;
    const resolver = new Resolver(vault, vault.catalog.files);
    // Or the block would list its links at one update and drop them at the next.
    const own = findBlocks(text, this.writer.syntax).flatMap(
      (block) => (block.name === name && block.content) || [],
    );
    const links = scan(text, this.writer.syntax).links.filter(
      ({ start }) => !own.some((span) => span.start <= start && start < span.end),
    );
    const linked = new Set(links.map((link) => fileOf(resolver.resolve(targetOf(text, link), path))));
    return all.filter((file) => !linked.has(file));
  }

  private async filtered(candidates: string[], params: Params): Promise<string[]> {
    const { tops } = this.situation.vault;
    const listed = (file: string) =>
      nameOf(file).id !== null || (this.writer.syntax !== "org" && isNote(file));
    // Each of several folders is the top of its own files.
    const inner = (file: string) =>
      file.slice((tops.find((top) => top && file.startsWith(`${top}/`))?.length ?? -1) + 1);
    let files = candidates.filter((file) => file !== this.path && listed(file));
    for (const [key, subject, wanted] of [
      [":regexp", inner, true],
      [":not-regexp", inner, false],
      [":excluded-dirs-regexp", (file: string) => folderOf(inner(file)), false],
    ] as const) {
      const regexp = params.word(key);
      if (regexp === undefined) continue;
      const matched = await this.patterns.names(regexp, files.map(subject).filter(Boolean));
      files = files.filter((file) => matched.has(subject(file)) === wanted);
    }
    return files;
  }

  private sorted(files: string[], params: Params): string[] {
    const by = params.word(":sort-by-component");
    const ways = [...Object.keys(COMPONENTS), "last-modified", "random"];
    if (by && !ways.includes(by)) throw new UserError(unknownName(":sort-by-component", by, ways));
    const keyOf = (file: string) => {
      if (by === "last-modified")
        return -(statSync(this.situation.vault.absolute(file), { throwIfNoEntry: false })?.mtimeMs ?? 0);
      return by === "random" ? Math.random() : COMPONENTS[by ?? ""]?.(file) || "";
    };
    const { compare } = new Intl.Collator("en");
    const sorted = files
      .map((file) => ({ file, key: keyOf(file), place: listingKey(file) }))
      .sort(({ key: a, place: here }, { key: b, place: there }) => {
        const order =
          typeof a === "number" ? a - Number(b) : Number(!a) - Number(!b) || compare(a, String(b));
        return order || byCodePoint(here, there);
      })
      .map(({ file }) => file);
    return params.get(":reverse-sort") ? sorted.reverse() : sorted;
  }

  private async link(file: string, idOnly: boolean, dated = false): Promise<string> {
    const { id, title } = nameOf(file);
    const { writer } = this;
    const day =
      dated &&
      /^(\d{4})(\d\d)(\d\d)T/
        .exec(id ?? "")
        ?.slice(1)
        .join("-");
    if (idOnly && id) return `[[denote:${id}]]`;
    // Emacs shows the title of a file without front matter as its name has it.
    const words =
      syntaxOf(file) || writer.syntax !== "org"
        ? undefined
        : [nameOf(file).signature, title].filter(Boolean).join("  ");
    return writer.link(
      file,
      day ? `${words ?? (await writer.title(file))} (${day})` : (words ?? (await writer.description(file))),
    );
  }

  private async contents(files: string[], params: Params): Promise<string> {
    const [skipped, addLinks, separator] = [
      params.word(":no-front-matter"),
      params.word(":add-links"),
      params.get(":file-separator"),
    ];
    let size = 0;
    const parts = await mapLimited(files, async (file) => {
      const syntax = syntaxOf(file) ?? "text";
      const whole = withoutBom(await currentText(this.situation, file)).replace(/\r\n?/g, "\n");
      size += whole.length;
      if (size > MAX_NOTE_BYTES / 2) throw new UserError("its files hold over 10 MB");
      const text = movedText(this.situation.vault, whole, { from: file, to: this.path, syntax });
      const body = !skipped
        ? text
        : /^\d+$/.test(skipped)
          ? text.split("\n").slice(Number(skipped)).join("\n")
          : this.withoutHead(file, text);
      if (!addLinks) return defuse(body, this.writer.syntax);
      return `- ${await this.link(file, addLinks === "id-only")}\n\n${defuse(body.replace(/^[ \t]*(?=\S)/gm, "  "), this.writer.syntax)}`;
    });
    const joined = parts.join(
      !separator ? "" : "text" in separator ? defuse(separator.text, this.writer.syntax) : SEPARATOR,
    );
    return joined.replace(/[^\n]$/, "$&\n");
  }

  private withoutHead(file: string, text: string): string {
    const syntax = syntaxOf(file) ?? "text";
    return syntax === "org" || syntax === "source"
      ? text.slice(text.indexOf("\n\n") + 1 && text.indexOf("\n\n") + 2)
      : splitHead(baseName(file), text, syntax).body;
  }
}
