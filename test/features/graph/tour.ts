import { GLAZE, KILN, NOTES } from "../../support/tour";

export const files = NOTES;

export async function visit({ answers, prints }) {
  await answers("link.graph", { sources: true, focus: true }, { edges: [{ from: GLAZE, to: KILN }] });
  await answers("graph.export", { format: "html" }, "Content-Security-Policy");
  await answers("graph.export", { format: "dot", to: "graph.dot" }, "digraph twill");
  await answers("graph.open", {}, "http://127.0.0.1:");
  await answers("graph.follow", { path: KILN }, { open: true });
  await answers("graph.close", {}, { closed: true });
  await prints(["graph"], `"${GLAZE}" -> "${KILN}"`);
}
