import { KILN, NOTES } from "../../support/tour";

export const files = { ...NOTES, "a.org": '#+BEGIN: denote-links :regexp "kiln"\n#+END:\n' };

export async function visit({ answers }) {
  await answers("block.format", { path: KILN, kind: "backlinks" }, "Glaze");
  await answers("block.update", { path: "a.org", dry_run: true }, "[Kiln]]");
}
