// The page: reads its controls as a view, asks for that picture, and follows the editor.
import type { EditorState, Picture, Start, View } from "../model";
import { Attention } from "./attention";
import { type Colouring, darkness } from "./colours";
import { byId, counted, input } from "./dom";
import { listenToKeys } from "./keys";
import { Scene } from "./scene";
import { followEditor, liveSource, writtenSource } from "./source";
import { Stage } from "./stage";

const SWITCHES = ["orphans", "missing", "sources"] as const;
const COLOURINGS: Colouring[] = ["tag", "folder", "focus"];
const TYPING_MS = 150;

const start: Start = JSON.parse(byId("start").textContent ?? "");
const source = start.picture ? writtenSource(start.picture) : liveSource;

const complain = (trouble: unknown) =>
  byId("trouble").replaceChildren(trouble instanceof Error ? trouble.message : String(trouble));

function makeStage(): Stage {
  try {
    return new Stage(byId("stage"));
  } catch (error) {
    complain("The graph needs WebGL, which this browser has turned off.");
    throw error;
  }
}

/** WebGL is slow to start, so the host works on the first picture meanwhile. */
let first = start.editor && source.picture(start.view);
const stage = makeStage();
const attention = new Attention(stage, source, open);
/** The last request, so that it is not repeated and a late answer to an earlier one is dropped. */
let asked = "";
let revision = 0;

function open(id: string): void {
  const node = attention.scene.nodes.get(id);
  if (node?.kind !== "note") attention.pick(id);
  else if (source.open) source.open(node).catch(complain);
  else {
    attention.pick(id);
    moveTo(id);
  }
}

const readView = (): View => ({
  centre: input("near").checked ? attention.current : undefined,
  depth: input("depth").valueAsNumber,
  query: input("query").value,
  orphans: input("orphans").checked,
  missing: input("missing").checked,
  sources: input("sources").checked,
  focus: input("focus").checked,
});

function statusOf({ nodes, edges, total }: Picture): string {
  const notes = counted(nodes.filter(({ kind }) => kind === "note").length, "note");
  if (total === 0) return "No note to show";
  const cut = total > nodes.length ? `, the best connected of ${total.toLocaleString("en")}` : "";
  return `${notes}${cut} · ${counted(edges.length, "link")}`;
}

function present(picture: Picture): void {
  let colouring = COLOURINGS.find((name) => input(name).checked);
  const tagged = picture.nodes.filter(({ tags }) => tags.length > 0);
  const hasFolders = picture.nodes.some(({ id, kind }) => kind === "note" && id.includes("/"));
  colouring ??= hasFolders && tagged.length < picture.nodes.length / 2 ? "folder" : "tag";
  input(colouring).checked = true;
  const scene = new Scene(picture, colouring);
  stage.show(picture, scene.colours);
  attention.show(scene);
  byId("status").textContent = statusOf(picture);
}

async function refresh(): Promise<void> {
  const view = readView();
  input("near").disabled = !attention.current;
  input("depth").disabled = !view.centre;
  byId("depth-value").textContent = String(view.depth);
  const [request, before] = [JSON.stringify([view, revision]), asked];
  if (request === asked) return;
  asked = request;
  const coming = first ?? source.picture(view);
  first = undefined;
  try {
    const picture = await coming;
    if (request !== asked) return;
    complain("");
    // A change to the vault leaves the camera where the reader put it.
    if (!before.startsWith(JSON.stringify([view]).slice(0, -1))) stage.fit();
    present(picture);
  } catch (error) {
    if (request === asked) complain(error);
  }
}

function moveTo(note: string | undefined): void {
  attention.current = note;
  if (!note) input("whole").checked = true;
  attention.draw();
  refresh();
}

function name(vault: string): void {
  byId("vault").textContent = vault;
  document.title = `${vault} · Twill`;
}

function hear(editor: EditorState): void {
  revision = editor.revision;
  name(editor.vault);
  moveTo(editor.note);
}

function setControls({ view, picture }: Start): void {
  input(view.centre ? "near" : "whole").checked = true;
  input("depth").valueAsNumber = view.depth;
  input("query").value = view.query;
  input("focus").checked = view.focus;
  for (const id of SWITCHES) input(id).checked = view[id];
  // A written page can show only what it was written with.
  for (const id of [...SWITCHES, "focus"] as const) input(id).disabled = picture !== undefined && !view[id];
}

setControls(start);
for (const id of ["near", "whole", "depth", "focus", ...SWITCHES])
  input(id).addEventListener("input", refresh);
for (const id of COLOURINGS) input(id).addEventListener("input", () => present(attention.scene.picture));
darkness.addEventListener("change", () => present(attention.scene.picture));
let typing = 0;
input("query").addEventListener("input", () => {
  clearTimeout(typing);
  typing = window.setTimeout(refresh, TYPING_MS);
});
listenToKeys(stage, attention, open);
name(start.vault);
if (start.editor) {
  hear(start.editor);
  followEditor(hear, complain);
} else moveTo(start.view.centre);
