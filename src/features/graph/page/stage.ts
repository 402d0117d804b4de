// Draws the nodes and edges, and knows where each is on the screen.
import { DirectedGraph } from "graphology";
import Sigma from "sigma";
import { EdgeArrowProgram, EdgeLineProgram } from "sigma/rendering";
import { animateNodes } from "sigma/utils";
import type { Picture } from "../model";
import { palette } from "./colours";
import { layOut, type Point } from "./layout";

export interface Disc extends Point {
  radius: number;
}

/** Up to this many edges, they have arrows and the nodes glide to their places. */
const FEW_EDGES = 250;
const MANY_EDGES = 1500;
/** In the layout's units, so that two notes are not drawn a whole screen apart. */
const LEAST_REACH = 230;

const motion = (duration: number) => ({
  duration: matchMedia("(prefers-reduced-motion)").matches ? 1 : duration,
});

function extent(values: number[]): [number, number] {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const [middle, reach] = [(low + high) / 2, Math.max(LEAST_REACH, (high - low) / 2)];
  return [middle - reach, middle + reach];
}

export class Stage {
  readonly sigma: Sigma;
  private places = new Map<string, Point>();
  private colours = new Map<string, string>();
  private shape = "";
  private stopGliding?: () => void;

  constructor(private readonly container: HTMLElement) {
    this.sigma = new Sigma(new DirectedGraph(), container, {
      renderLabels: false,
      defaultDrawNodeHover: () => {},
      edgeProgramClasses: { arrow: EdgeArrowProgram, line: EdgeLineProgram },
      enableCameraRotation: false,
      allowInvalidContainer: true,
      minEdgeThickness: 1,
      stagePadding: 40,
      minCameraRatio: 0.01,
      maxCameraRatio: 3,
    });
  }

  /** Lays it out anew only if it has other nodes or edges than the last. */
  show({ nodes, edges }: Picture, colours: Map<string, string>): void {
    const scale = Math.max(0.22, Math.min(1.5, 5.2 / nodes.length ** 0.33));
    const radii = new Map(
      nodes.map(({ id, backlinks }) => [id, scale * Math.min(24, 4 + 1.7 * Math.sqrt(backlinks))]),
    );
    const shape = JSON.stringify([[...radii], edges]);
    this.colours = colours;
    if (shape === this.shape) {
      this.paint();
      return;
    }
    this.shape = shape;
    this.container.setAttribute("aria-busy", "true");
    let graph: DirectedGraph | undefined;
    layOut(radii, edges, this.places, (places, done) => {
      this.stopGliding?.();
      const glides = done && edges.length <= FEW_EDGES && nodes.length <= FEW_EDGES && this.places.size > 0;
      const points = [...places.values()];
      this.sigma.setCustomBBox({ x: extent(points.map(({ x }) => x)), y: extent(points.map(({ y }) => y)) });
      if (graph) graph.updateEachNodeAttributes((id, old) => ({ ...old, ...places.get(id) }));
      else {
        graph = new DirectedGraph();
        const [type, color] = [edges.length <= FEW_EDGES ? "arrow" : "line", this.edgeColour(edges.length)];
        for (const [id, size] of radii)
          graph.addNode(id, {
            ...((glides && this.places.get(id)) || places.get(id)),
            size,
            color: this.colours.get(id),
          });
        for (const { from, to } of edges) graph.addEdge(from, to, { type, color, size: 1.6 });
        this.sigma.setGraph(graph);
      }
      this.places = places;
      const settle = () => this.container.setAttribute("aria-busy", String(!done));
      if (glides)
        this.stopGliding = animateNodes(
          graph,
          Object.fromEntries([...places].map(([id, { x, y }]) => [id, { x, y }])),
          motion(280),
          settle,
        );
      else settle();
    });
  }

  private edgeColour(count: number): string {
    return count > MANY_EDGES ? palette().faintEdge : palette().edge;
  }

  private paint(): void {
    const graph = this.sigma.getGraph();
    const color = this.edgeColour(graph.size);
    if (graph.someNode((id, old) => old.color !== this.colours.get(id)))
      graph.updateEachNodeAttributes((id, old) => ({ ...old, color: this.colours.get(id) }));
    if (graph.someEdge((_, old) => old.color !== color))
      graph.updateEachEdgeAttributes((_, old) => ({ ...old, color }));
  }

  /** In pixels of the stage. Undefined until the node is drawn. */
  disc(id: string): Disc | undefined {
    const drawn = this.sigma.getNodeDisplayData(id);
    return drawn && { ...this.sigma.framedGraphToViewport(drawn), radius: this.sigma.scaleSize(drawn.size) };
  }

  isInSight({ x, y }: Point, margin = 0): boolean {
    const { width, height } = this.sigma.getDimensions();
    return x >= margin && y >= margin && x <= width - margin && y <= height - margin;
  }

  /** Moves only if the node is out of sight. */
  reveal(id: string): void {
    const [disc, drawn] = [this.disc(id), this.sigma.getNodeDisplayData(id)];
    if (disc && drawn && !this.isInSight(disc, 30))
      this.sigma.getCamera().animate({ x: drawn.x, y: drawn.y }, motion(200));
  }

  pan({ x, y }: Point): void {
    const camera = this.sigma.getCamera();
    camera.animate(
      { x: camera.x + x * camera.ratio * 0.15, y: camera.y - y * camera.ratio * 0.15 },
      motion(100),
    );
  }

  zoom(factor: number): void {
    const camera = this.sigma.getCamera();
    camera.animate({ ratio: camera.getBoundedRatio(camera.ratio / factor) }, motion(150));
  }

  fit(): void {
    const camera = this.sigma.getCamera();
    if (camera.ratio !== 1 || camera.x !== 0.5 || camera.y !== 0.5) camera.animatedReset(motion(200));
  }
}
