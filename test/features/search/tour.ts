import { NOTES } from "../../support/tour";

export const files = NOTES;

export async function visit({ answers }) {
  await answers("content.search", { query: "slowly" }, "Fire slowly.");
  await answers("content.cancel", { stream: "ended" }, { cancelled: false });
}
