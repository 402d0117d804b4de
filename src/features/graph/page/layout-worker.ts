// Finds a place for each node, off the page's main thread.
import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type SimulationNodeDatum,
} from "d3-force";

export interface Job {
  /** Where each node starts, if it has been placed before. */
  nodes: { x?: number; y?: number; radius: number }[];
  links: { source: number; target: number }[];
  /** Most nodes are in place already, and should move little. */
  gentle: boolean;
}

export interface Progress {
  /** x and y in turn. */
  places: Float32Array;
  done: boolean;
}

/** Each report costs the page a whole redraw. */
const REPORT_MS = 1200;

addEventListener("message", ({ data: { nodes, links, gentle } }: MessageEvent<Job>) => {
  const [isLarge, isSmall] = [nodes.length > 2000, nodes.length <= 80];
  const ticks = Math.round(Math.max(40, Math.min(300, 400_000 / nodes.length)) * (gentle ? 0.5 : 1));
  const alpha = gentle ? 0.15 : 1;
  const simulation = forceSimulation<SimulationNodeDatum & Job["nodes"][number]>(nodes)
    .stop()
    .alpha(alpha)
    .alphaDecay(1 - ((isLarge ? 0.02 : 0.002) / alpha) ** (1 / ticks))
    .force("links", forceLink(links).distance(isSmall ? 110 : 45))
    .force(
      "charge",
      forceManyBody()
        .strength(isSmall ? -520 : -170)
        .theta(isLarge ? 1.5 : 0.9),
    )
    // Screens are wider than they are high.
    .force("x", forceX().strength(0.07))
    .force("y", forceY().strength(0.12));
  if (!isLarge)
    simulation.force(
      "room",
      forceCollide<Job["nodes"][number]>(({ radius }) => radius * 1.6 + (isSmall ? 26 : 7)),
    );

  let due = performance.now() + REPORT_MS / 2;
  for (let tick = 1; tick <= ticks; tick++) {
    simulation.tick();
    if (tick < ticks && performance.now() < due) continue;
    const places = Float32Array.from(nodes.flatMap(({ x = 0, y = 0 }) => [x, y]));
    postMessage({ places, done: tick === ticks } satisfies Progress);
    due = performance.now() + REPORT_MS;
  }
});
