// Writes the links of one note, in its syntax and the vault's style.

import { describeLink } from "../text/link-description";
import { anchoredLink } from "../text/links/anchored-link";
import type { Destination } from "../text/links/spelling";
import { titleOf } from "../text/metadata";
import { type Syntax, syntaxOf } from "../text/syntax";
import { conventionsOf, type LinkStyle } from "./conventions";
import { baseName, nameOf } from "./files";
import { fileOf, Resolver } from "./resolve";
import type { VaultView } from "./vault";

export class LinkWriter {
  private readonly resolver: Resolver;

  constructor(
    private readonly situation: VaultView,
    private readonly from: string,
    private readonly style: LinkStyle,
    readonly syntax: Syntax = syntaxOf(from) ?? "markdown",
  ) {
    this.resolver = new Resolver(situation.vault, situation.vault.catalog.files);
  }

  /** The file need not exist yet. */
  destination(file: string): Destination {
    const { id } = nameOf(file);
    // Twill never edits code, so only an identifier would last there.
    const found = id && (this.style === "id" || this.syntax === "source") && this.resolver.byId(id);
    // An identifier that several files share may lead to another of them.
    if (id && found && (found.kind === "missing" || fileOf(found) === file)) return { id };
    return { path: this.situation.vault.between(this.from, file) };
  }

  async title(file: string): Promise<string> {
    const { vault, unsaved } = this.situation;
    return titleOf(baseName(file), syntaxOf(file) && (unsaved.get(file) ?? (await vault.readHead(file))));
  }

  /** Without a format, the text of an identifier link starts with the signature, as Denote's does. */
  async description(file: string): Promise<string> {
    const format = conventionsOf(this.situation.vault).link_description;
    if (format) return describeLink(format, nameOf(file), await this.title(file)) || baseName(file);
    const signature = "id" in this.destination(file) && nameOf(file).signature;
    return [signature, await this.title(file)].filter(Boolean).join("  ") || baseName(file);
  }

  async link(file: string, text?: string): Promise<string> {
    const shown = text ?? (await this.description(file));
    return anchoredLink(this.syntax, this.destination(file), undefined, shown, text === undefined);
  }
}
