import { GLAZE, NOTES } from "../../support/tour";

export const files = { ...NOTES, "plain.md": "#ash\n" };

export async function visit({ answers }) {
  await answers("tag.list", {}, [
    { tag: "ash", count: 1 },
    { tag: "clay", count: 1 },
  ]);
  await answers("tag.parse", { text: "Clay, ash" }, /ash.*clay|clay.*ash/);
  await answers("tag.at", { path: "plain.md", line: 1, col: 1 }, { tag: "ash" });
  await answers("tag.review", {}, "clay");
  await answers("note.untagged", {}, { notes: [{ path: GLAZE }] });
  await answers("tag.rename", { from: "clay", to: "mud" }, "--kiln__mud.md");
  await answers("tag.remove", { tag: "mud" }, "--kiln.md");
  await answers("note.cycle", { path: GLAZE }, "--glaze__todo.md");
}
