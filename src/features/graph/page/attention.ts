// What the reader is looking at: the hovered or picked node, the search's matches, or a group of the legend.
import type { GraphNode } from "../model";
import { fillCard } from "./card";
import { byId, element, input, row } from "./dom";
import type { Point } from "./layout";
import { drawOverlay } from "./overlay";
import { Scene } from "./scene";
import { matching, type Source } from "./source";
import type { Stage } from "./stage";

const MOST_FOUND = 8;
/** The card's width, with its margins. */
const CARD_ROOM = 320;

export class Attention {
  scene = new Scene({ nodes: [], edges: [], total: 0 }, "tag");
  current?: string;
  picked?: string;
  private hovered?: string;
  private group?: string;
  private found?: GraphNode[];
  /** The node whose neighbours are being picked in turn. */
  private hub?: string;

  constructor(
    private readonly stage: Stage,
    private readonly source: Source,
    private readonly open: (id: string) => void,
  ) {
    stage.sigma.on("afterRender", () => this.draw());
    stage.sigma.on("enterNode", ({ node }) => this.hover(node));
    stage.sigma.on("leaveNode", () => this.hover(undefined));
    stage.sigma.on("clickNode", ({ node }) => open(node));
    stage.sigma.on("clickStage", () => this.pick(undefined));
    input("search").addEventListener("input", () => this.search());
  }

  private get subject(): GraphNode | undefined {
    return this.scene.nodes.get(this.hovered ?? "") ?? this.scene.nodes.get(this.picked ?? "");
  }

  show(scene: Scene): void {
    // Another layout takes the node from under the pointer.
    if (scene.nodes.size !== this.scene.nodes.size) this.hovered = undefined;
    this.scene = scene;
    this.found = this.matches();
    this.update();
  }

  pick(id: string | undefined): void {
    [this.picked, this.hovered, this.hub] = [id, undefined, undefined];
    if (id) this.stage.reveal(id);
    this.update();
  }

  letGo(): void {
    input("search").value = "";
    [this.found, this.group] = [undefined, undefined];
    this.pick(undefined);
  }

  /** Picks the nearest node in a direction, and at first the editor's note. */
  move(way: Point): void {
    const from = this.stage.disc(this.picked ?? "");
    let best = { id: from ? this.picked : this.start(), cost: Number.POSITIVE_INFINITY };
    for (const id of this.scene.nodes.keys()) {
      const to = this.stage.disc(id);
      if (!from || !to) continue;
      const [x, y] = [to.x - from.x, to.y - from.y];
      const [ahead, aside] = [x * way.x + y * way.y, Math.abs(x * way.y - y * way.x)];
      if (ahead > 0 && ahead + 2 * aside < best.cost) best = { id, cost: ahead + 2 * aside };
    }
    this.pick(best.id);
  }

  /** Picks the next match of the search, or without one the next neighbour. */
  step(by: 1 | -1): void {
    const hub = this.hub ?? this.subject?.id ?? this.start();
    const ids = this.found?.map(({ id }) => id) ?? this.scene.around(hub ?? "");
    const at = ids.indexOf(this.picked ?? "");
    this.pick(ids.at(at < 0 ? Math.min(0, by) : (at + by) % ids.length) ?? this.picked);
    this.hub = hub;
  }

  draw(): void {
    const subject = this.subject?.id;
    const chosen = this.scene.groups.find(({ name }) => name === this.group)?.ids;
    const lit = subject
      ? [subject, ...this.scene.around(subject)]
      : (this.found?.map(({ id }) => id) ?? chosen);
    drawOverlay(this.stage, this.scene, { current: this.current, subject, lit: lit && new Set(lit) });
  }

  private start(): string | undefined {
    return (this.scene.nodes.get(this.current ?? "") ?? this.scene.ranked[0])?.id;
  }

  private matches(): GraphNode[] | undefined {
    const text = input("search").value.trim();
    return text ? matching(this.scene.ranked, text) : undefined;
  }

  private search(): void {
    this.found = this.matches();
    this.pick(this.found?.length === 1 ? this.found[0]?.id : undefined);
  }

  private hover(id: string | undefined): void {
    this.hovered = id;
    byId("stage").style.cursor = id ? "pointer" : "";
    this.updateCard();
    this.draw();
  }

  private update(): void {
    const { scene, found, picked } = this;
    const first = Math.max(0, (found?.findIndex(({ id }) => id === picked) ?? 0) - MOST_FOUND + 1);
    const rows = (found ?? [])
      .slice(first, first + MOST_FOUND)
      .map(({ id, title }) => row(scene.colourOf(id), title, "", () => this.open(id), id === picked));
    byId("found").replaceChildren(
      ...(found?.length === 0 ? [element("li", "No note in this view matches.")] : rows),
    );
    this.updateLegend();
    this.updateCard();
    this.draw();
  }

  private updateLegend(): void {
    const rows = this.scene.groups.map(({ name, colour, ids }, at) => {
      const choose = () => {
        this.group = name === this.group ? undefined : name;
        this.pick(undefined);
        byId("legend").querySelectorAll("button")[at]?.focus();
      };
      return row(colour, name, ids.length.toLocaleString("en"), choose, name === this.group);
    });
    byId("legend").replaceChildren(...rows);
  }

  private updateCard(): void {
    const [{ subject }, card] = [this, byId("card")];
    card.hidden = !subject;
    if (!subject) return;
    const x = this.stage.disc(subject.id)?.x ?? 0;
    card.classList.toggle("aside", x > this.stage.sigma.getDimensions().width - CARD_ROOM);
    card.classList.toggle("passing", subject.id === this.hovered);
    const lines = fillCard(this.scene, subject, (id) => this.pick(id));
    const fill = (text: string) => lines.replaceChildren(text);
    if (subject.kind === "note") this.source.lines(subject).then(fill, () => {});
  }
}
