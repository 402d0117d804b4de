// What lies over the graph: labels, and the nodes in the spotlight. It redraws without touching the graph itself.
import type { GraphNode } from "../model";
import { palette } from "./colours";
import { byId, element } from "./dom";
import type { Scene } from "./scene";
import type { Disc, Stage } from "./stage";

export interface Emphasis {
  /** The editor's note. */
  current?: string;
  /** The node that is hovered or picked. */
  subject?: string;
  /** All else is dimmed. */
  lit?: Set<string>;
}

type Box = [left: number, top: number, right: number, bottom: number];

const [LABEL_LETTERS, LABEL_HEIGHT, GAP] = [32, 16, 3];
/** Pixels of the stage for each label, and the most nodes that are tried for one. */
const [ROOM_PER_LABEL, MOST_TRIED] = [14_000, 600];

/** So many of the best-linked nodes get a label even where it covers lesser ones: they lie where it is most crowded. */
const HUBS = 12;

const canvas = byId<HTMLCanvasElement>("spotlight");
const pen = canvas.getContext("2d") as CanvasRenderingContext2D;

const overlap = (a: Box, b: Box) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

function shortened(title: string): string {
  const letters = [...title];
  return letters.length > LABEL_LETTERS
    ? `${letters
        .slice(0, LABEL_LETTERS - 1)
        .join("")
        .trimEnd()}…`
    : title;
}

function circle({ x, y }: Disc, radius: number): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

function arrow(from: Disc | undefined, to: Disc | undefined): void {
  if (!from || !to) return;
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const back = (length: number, turn = 0) =>
    [
      to.x - Math.cos(angle) * (to.radius + 1) - Math.cos(angle + turn) * length,
      to.y - Math.sin(angle) * (to.radius + 1) - Math.sin(angle + turn) * length,
    ] as const;
  pen.moveTo(from.x, from.y);
  pen.lineTo(...back(0));
  pen.moveTo(...back(6, 0.45));
  pen.lineTo(...back(0));
  pen.lineTo(...back(6, -0.45));
}

function drawSpotlight(stage: Stage, scene: Scene, { current, subject, lit }: Emphasis): void {
  [pen.strokeStyle, pen.lineWidth, pen.globalAlpha] = [palette().accent, 1.1, 0.65];
  if (subject) {
    pen.beginPath();
    for (const to of scene.web.from(subject)) arrow(stage.disc(subject), stage.disc(to));
    for (const from of scene.web.to(subject)) arrow(stage.disc(from), stage.disc(subject));
    pen.stroke();
  }
  [pen.lineWidth, pen.globalAlpha] = [2, 1];
  for (const id of new Set([...(lit ?? []), current ?? ""])) {
    const disc = stage.disc(id);
    if (!disc) continue;
    pen.fillStyle = scene.colourOf(id);
    circle(disc, Math.max(2, disc.radius));
    pen.fill();
    if (id !== current && id !== subject) continue;
    circle(disc, disc.radius + 3.5);
    pen.stroke();
  }
}

/** Labels keep their size at any zoom. The best-linked nodes in sight get one first, wherever it covers no other. */
function drawLabels(stage: Stage, scene: Scene, { current, subject, lit }: Emphasis, most: number): void {
  const chiefs = [...new Set([subject, current])].flatMap((id) => scene.nodes.get(id ?? "") ?? []);
  const others = scene.ranked.filter((node) => !chiefs.includes(node) && (!lit || lit.has(node.id)));
  const inSight: [GraphNode, Disc][] = [];
  for (const node of [...chiefs, ...others]) {
    const disc = stage.disc(node.id);
    if (disc && stage.isInSight(disc) && inSight.push([node, disc]) === MOST_TRIED) break;
  }
  // No label hides one of the nodes that matter most.
  const taken = inSight
    .slice(0, most)
    .map(([, { x, y, radius }]): Box => [x - radius, y - radius, x + radius, y + radius]);
  const takenByHubs = taken.slice(0, HUBS);
  const labels: HTMLElement[] = [];
  pen.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  for (const [rank, [node, { x, y, radius }]] of inSight.entries()) {
    const [text, isChief] = [shortened(node.title), chiefs.includes(node)];
    const [half, away] = [
      (pen.measureText(text).width / 2) * (isChief ? 1.15 : 1) + GAP,
      radius + GAP * (isChief ? 2 : 1),
    ];
    const middle = Math.max(half, Math.min(canvas.clientWidth - half, x));
    const boxes = [y + away, y - away - LABEL_HEIGHT].map(
      (top): Box => [middle - half, top, middle + half, top + LABEL_HEIGHT],
    );
    const clearOf = (others: Box[]) => boxes.find((one) => !others.some((other) => overlap(one, other)));
    const box = clearOf(taken) || (rank < HUBS && clearOf(takenByHubs)) || (isChief && boxes[0]);
    if (!box) continue;
    taken.push(box);
    takenByHubs.push(box);
    const label = element("div", text, isChief ? "chief" : node.kind);
    Object.assign(label.style, { left: `${middle}px`, top: `${box[1]}px` });
    if (labels.push(label) >= most) break;
  }
  byId("labels").replaceChildren(...labels);
}

export function drawOverlay(stage: Stage, scene: Scene, emphasis: Emphasis): void {
  const { width, height } = stage.sigma.getDimensions();
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  pen.scale(devicePixelRatio, devicePixelRatio);
  byId("stage").classList.toggle("dimmed", emphasis.lit !== undefined);
  drawSpotlight(stage, scene, emphasis);
  drawLabels(stage, scene, emphasis, Math.ceil((width * height) / ROOM_PER_LABEL));
}
