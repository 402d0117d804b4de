// The page's side of the layout. A new job ends the one before it.
import type { Edge } from "../model";
import type { Job, Progress } from "./layout-worker";

/** The worker's bundle, which the build puts in. */
declare const LAYOUT_WORKER: string;

export interface Point {
  x: number;
  y: number;
}

const script = URL.createObjectURL(new Blob([LAYOUT_WORKER], { type: "text/javascript" }));
let worker: Worker | undefined;

/** Starts from the places that are `known`. */
export function layOut(
  radii: Map<string, number>,
  edges: Edge[],
  known: Map<string, Point>,
  report: (places: Map<string, Point>, done: boolean) => void,
): void {
  const ids = [...radii.keys()];
  const numbers = new Map(ids.map((id, at) => [id, at]));
  const kept = ids.filter((id) => known.has(id)).length;
  const gentle = kept > 0.8 * Math.max(ids.length, known.size);
  const job: Job = {
    nodes: [...radii].map(([id, radius]) => ({ ...(gentle ? known.get(id) : {}), radius })),
    links: edges.map(({ from, to }) => ({ source: numbers.get(from) ?? 0, target: numbers.get(to) ?? 0 })),
    gentle,
  };
  worker?.terminate();
  const own = new Worker(script);
  worker = own;
  own.addEventListener("message", ({ data: { places, done } }: MessageEvent<Progress>) => {
    if (own !== worker) return;
    report(new Map(ids.map((id, at) => [id, { x: places[2 * at] ?? 0, y: places[2 * at + 1] ?? 0 }])), done);
  });
  own.postMessage(job);
}
