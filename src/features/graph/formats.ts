// A picture as a page, as JSON and as DOT.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { builtFile } from "../../core/disk/folders";
import { attempt } from "../../core/errors";
import type { Picture, Start } from "./model";

const hashOf = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** The page with its script and style inside, and the content policy that allows just those. */
export async function pageOf(start: Start): Promise<{ html: string; policy: string }> {
  const built = await attempt("read the graph's page", () => readFile(builtFile("graph-page.json"), "utf8"));
  const { body, style, script } = JSON.parse(built) as Record<"body" | "style" | "script", string>;
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "worker-src blob:",
    "img-src data:",
    `connect-src ${start.picture ? "'none'" : "'self'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  // Without a "<", nothing in the data can end its element or open a comment.
  const data = JSON.stringify(start).replaceAll("<", "\\u003c");
  const html = `<!doctype html>
<html lang="en" data-twill-graph>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Twill</title>
<style>${style}</style>
${body}<script type="application/json" id="start">${data}</script>
<script>${script}</script>
</html>`;
  return { html, policy };
}

const quoted = (text: string) => `"${text.replace(/["\\]/g, "\\$&").replace(/\r?\n/g, "\\n")}"`;
/** Graphviz reads entities in labels, though not in names. */
const label = (text: string) => quoted(text.replaceAll("&", "&amp;").replaceAll("\0", ""));

const SHAPES = { note: "", missing: ', style="dashed,filled"', source: ", shape=box" };

export const dotOf = ({ nodes, edges }: Picture): string =>
  [
    "digraph twill {",
    // Without these, a vault's labels lie on each other and under its edges.
    "  graph [overlap=false, outputorder=edgesfirst];",
    "  node [style=filled, fillcolor=white, fontname=sans];",
    "  edge [color=gray60, arrowsize=0.6];",
    ...nodes.map(
      ({ id, title, kind, text }) =>
        `  ${quoted(id)} [label=${label(title)}${text ? `, tooltip=${label(text)}` : ""}${SHAPES[kind]}];`,
    ),
    ...edges.map(({ from, to }) => `  ${quoted(from)} -> ${quoted(to)};`),
    "}",
  ].join("\n");
