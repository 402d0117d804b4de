// What colour each node has, and the legend that explains it.
import type { GraphNode } from "../model";

export type Colouring = "tag" | "folder" | "focus";

export interface Group {
  name: string;
  colour: string;
  ids: string[];
}

const DARK = {
  groups: ["#6ea8fe", "#f5a65b", "#5fd0a5", "#f27d9c", "#b392f0", "#e8d36a", "#56cfe1", "#a3d165", "#e58fe0"],
  heat: ["#ffe27a", "#f9a252", "#dc6670", "#9460b5"],
  rest: "#737b91",
  missing: "#454b5c",
  source: "#d9cdb4",
  edge: "#3d4356",
  faintEdge: "#282d3a",
  accent: "#a9c3ff",
};
const LIGHT: typeof DARK = {
  groups: ["#3b74db", "#e07f22", "#1f9e74", "#d9486f", "#8460d6", "#b89b0c", "#1ba3ba", "#6c9f25", "#bb52b5"],
  heat: ["#7a1f6b", "#c93a4e", "#ec8434", "#e9bf4b"],
  rest: "#a0a4b0",
  missing: "#d3d1ca",
  source: "#6b5a3c",
  edge: "#cbc9c4",
  faintEdge: "#e2e0db",
  accent: "#3563d4",
};

export const darkness = matchMedia("(prefers-color-scheme: dark)");
export const palette = () => (darkness.matches ? DARK : LIGHT);

const HEAT: [seconds: number, name: string][] = [
  [8 * 3600, "8 h or more"],
  [2 * 3600, "2 to 8 h"],
  [1800, "30 min to 2 h"],
  [1, "Under 30 min"],
];
const REST = { tag: "Other notes", folder: "Other folders", focus: "No time yet" };

const folderOf = (id: string) => id.slice(0, id.lastIndexOf("/") + 1) || "Top folder";

/** Names by their place in the palette. One keeps its place from view to view, so that colours do not jump. */
let places: (string | undefined)[] = [];

function placed(names: string[]): void {
  const free = (at: number) => !names.includes(places[at] ?? "");
  places = DARK.groups.map((_, at) => places[at]);
  for (const name of names.filter((one) => !places.includes(one))) {
    const unused = places.indexOf(undefined);
    places[unused >= 0 ? unused : places.findIndex((_, at) => free(at))] = name;
  }
}

function byName(notes: GraphNode[], namesOf: (note: GraphNode) => string[]) {
  const counts = new Map<string, number>();
  for (const name of notes.flatMap(namesOf)) counts.set(name, (counts.get(name) ?? 0) + 1);
  const ranked = [...counts].sort((a, b) => b[1] - a[1] || a[0].localeCompare(b[0]));
  const names = ranked.slice(0, DARK.groups.length).map(([name]) => name);
  placed(names);
  return {
    keys: names.map((name) => ({ name, colour: palette().groups[places.indexOf(name)] ?? "" })),
    pick(note: GraphNode) {
      const own = namesOf(note);
      // The rarest of a note's tags says the most about it.
      return names.findLastIndex((name) => own.includes(name));
    },
  };
}

const byTime = () => ({
  keys: HEAT.map(([, name], at) => ({ name, colour: palette().heat[at] ?? "" })),
  pick: ({ focus = 0 }: GraphNode) => HEAT.findIndex(([least]) => focus >= least),
});

/** Every node is in exactly one group, and no group is empty. */
export function groupsOf(nodes: GraphNode[], colouring: Colouring): Group[] {
  const notes = nodes.filter(({ kind }) => kind === "note");
  const { keys, pick } =
    colouring === "focus"
      ? byTime()
      : byName(notes, ({ id, tags }) =>
          colouring === "tag" ? tags.map((tag) => `#${tag}`) : [folderOf(id)],
        );
  const { rest, missing, source } = palette();
  const groups = keys.map((key): Group => ({ ...key, ids: [] }));
  const others: Record<GraphNode["kind"], Group> = {
    note: { name: REST[colouring], colour: rest, ids: [] },
    missing: { name: "Missing notes", colour: missing, ids: [] },
    source: { name: "Sources", colour: source, ids: [] },
  };
  for (const node of nodes)
    ((node.kind === "note" && groups[pick(node)]) || others[node.kind]).ids.push(node.id);
  return [...groups, ...Object.values(others)].filter(({ ids }) => ids.length > 0);
}
