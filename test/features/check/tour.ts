import { NOTES } from "../../support/tour";

export const files = { ...NOTES, "a.md": "[k](20260101T100000--old.md)\n" };

export async function visit({ answers }) {
  await answers("vault.check", {}, [{ path: "a.md", kind: "stale_path" }]);
  await answers("vault.fix", {}, { mended: 1 });
}
