import { pathToFileURL } from "node:url";
import { KILN, NOTES } from "../support/tour";

export const files = { ...NOTES, ".twill.yaml": "file_type: org\n" };

export async function visit({ answers, prints, nvim }) {
  await answers("options.get", {}, { options: { file_type: "org" } });
  await answers("vault.folders", {}, nvim.dir);
  await answers("host.health", {}, "ripgrep");
  await answers("vault.ready", {}, /"notes":2/);
  await answers("vault.rescan", {}, "{}");
  await answers("index.clear", {}, "{}");
  await answers("index.build", { rebuild: true }, { notes: 2 });
  await answers("lsp.attach", { path: nvim.path(KILN) }, "hoverProvider");
  const params = { textDocument: { uri: pathToFileURL(nvim.path(KILN)).href } };
  await answers("lsp.request", { method: "textDocument/documentSymbol", params }, "Cooling");
  await prints(["find", "kiln"], KILN);
}
