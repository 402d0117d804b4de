// The live page of one editor: what it may ask of the vault, and where the editor is.
import { basename } from "node:path";
import type { Session } from "../../../core/api/session";
import { attempt, UserError } from "../../../core/errors";
import { isNote } from "../../../core/text/syntax";
import type { Vault } from "../../../core/vault/vault";
import { firstLines } from "../extras";
import { pageOf } from "../formats";
import { linksFor } from "../links";
import { type EditorState, MOST_DEPTH, MOST_DRAWN, type View } from "../model";
import { pictureOf } from "../picture";
import { PageServer, type Site } from "./server";

const holdsNote = (vault: Vault, file: string) => vault.catalog.files.has(file) && isNote(file);

function noteAt(vault: Vault, path: string | undefined): string | undefined {
  const file = path ? vault.relative(path) : undefined;
  return file && holdsNote(vault, file) ? file : undefined;
}

export class LiveGraph implements Site {
  readonly server = new PageServer(this);
  readonly routes = new Map<string, (asked: URLSearchParams) => Promise<unknown>>([
    ["GET /graph", (asked) => this.picture(asked)],
    ["GET /lines", async (asked) => firstLines(...(await this.note(asked)))],
    ["POST /open", async (asked) => this.open(...(await this.note(asked)))],
  ]);
  private editor: EditorState = { vault: "", revision: 0 };

  constructor(
    private session: Session,
    private view: View,
    readonly closed: () => void,
  ) {}

  state(): EditorState {
    return this.editor;
  }

  page() {
    return pageOf({
      vault: this.editor.vault,
      editor: this.editor,
      view: { ...this.view, centre: this.view.centre && this.editor.note },
    });
  }

  async show(session: Session, path: string | undefined, view: View) {
    const vault = await session.vault();
    const note = noteAt(vault, path);
    [this.session, this.view] = [session, { ...view, centre: note }];
    this.editor = { vault: basename(vault.root), note, revision: this.editor.revision + 1 };
    // The links are gathered while the browser starts. The page's own request reports a failure.
    linksFor({ vault, unsaved: new Map() }, this.view).catch(() => {});
    const url = await attempt("listen on loopback", () => this.server.invite());
    this.server.announce();
    return { url, port: this.server.port };
  }

  /** A file that is no note leaves the page where it is. A note of another silo takes it there. */
  async follow(session: Session, path: string | undefined, changed: boolean): Promise<void> {
    const vault = await session.vault();
    const note = noteAt(vault, path);
    const moved = note !== undefined && session !== this.session;
    if (note) [this.session, this.editor] = [session, { ...this.editor, vault: basename(vault.root), note }];
    if (changed || moved) this.editor.revision++;
    this.server.announce();
  }

  private async picture(asked: URLSearchParams) {
    const { session } = this;
    const vault = await session.vault();
    const [centre, depth] = [asked.get("centre") ?? "", Number(asked.get("depth") ?? 1)];
    if (!Number.isInteger(depth) || depth < 0 || depth > MOST_DEPTH)
      throw new UserError(`depth must be a whole number up to ${MOST_DEPTH}`);
    const isOn = (name: string) => asked.get(name) === "true";
    const view = {
      // It may just have been renamed or deleted.
      centre: holdsNote(vault, centre) ? centre : undefined,
      depth,
      query: asked.get("query") ?? "",
      orphans: isOn("orphans"),
      missing: isOn("missing"),
      sources: isOn("sources"),
      focus: isOn("focus"),
    };
    return pictureOf(session, { vault, unsaved: new Map() }, view, { limit: MOST_DRAWN, text: "titles" });
  }

  /** What a page names is only ever looked up in the catalog, never taken as a path. */
  private async note(asked: URLSearchParams): Promise<[Vault, string]> {
    const [vault, id] = [await this.session.vault(), asked.get("id") ?? ""];
    if (!holdsNote(vault, id)) throw new UserError("the vault has no such note");
    return [vault, id];
  }

  private open(vault: Vault, file: string): void {
    this.session.editor.emit("GraphOpen", { path: vault.absolute(file) });
  }
}
