import { GLAZE, KILN, NOTES } from "../../support/tour";

export const files = NOTES;

export async function visit({ answers, prints }) {
  await answers("vault.index", {}, GLAZE);
  await answers("vault.stats", {}, { notes: 2 });
  await answers("note.orphans", {}, { notes: [{ path: GLAZE }] });
  await answers("note.random", { except: GLAZE }, KILN);
  await prints(["index"], "2 notes");
}
