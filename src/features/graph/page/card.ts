// The card of the hovered or picked node: what it is, its first lines and its neighbours.
import type { GraphNode } from "../model";
import { byId, counted, element, row } from "./dom";
import type { Scene } from "./scene";

const MOST_LISTED = 7;
const KINDS = { note: "", missing: "No such note yet", source: "Cited source" };

function duration(seconds: number): string {
  const minutes = Math.max(1, Math.round(seconds / 60));
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Returns the element for its first lines, which come later. */
export function fillCard(scene: Scene, node: GraphNode, pick: (id: string) => void): HTMLElement {
  function neighbours(heading: string, ids: string[]): HTMLElement[] {
    const [list, wanted] = [element("ul"), new Set(ids)];
    const best = scene.ranked.filter(({ id }) => wanted.has(id)).slice(0, MOST_LISTED);
    list.append(...best.map(({ id, title }) => row(scene.colourOf(id), title, "", () => pick(id))));
    const count = best.length < ids.length ? `${best.length} of ${ids.length}` : ids.length;
    return ids.length > 0 ? [element("h2", `${heading} · ${count}`), list] : [];
  }

  const facts = [
    KINDS[node.kind],
    counted(node.backlinks, "backlink"),
    node.focus && `${duration(node.focus)} of focus`,
    node.tags.map((tag) => `#${tag}`).join(" "),
  ];
  const lines = element("p", "", "lines");
  byId("card").replaceChildren(
    element("h3", node.title),
    element("p", node.kind === "note" ? node.id : "", "facts"),
    element("p", facts.filter(Boolean).join(" · "), "facts"),
    lines,
    ...neighbours("Links to", scene.web.from(node.id)),
    ...neighbours("Linked from", scene.web.to(node.id)),
  );
  return lines;
}
