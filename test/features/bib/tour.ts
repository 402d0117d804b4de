import { PDF, startServer } from "./server";
import { REFS } from "./support";

const KNUTH = "knuth1984literate";

export const files = {
  "refs.bib": String.raw`${REFS}@book{voss, author = {Vo{\ss}, S.}, title = {On $\alpha$}}`,
  "a.md": `[@${KNUTH}; @gone]\n`,
  "papers/stray.pdf": PDF,
  "stage/new.pdf": PDF,
};
export const options = { bibliography: "refs.bib", bib: { stage_dir: "stage", send_command: ["true"] } };

export async function visit({ answers }) {
  await answers("bib.get", { key: "voss" }, { title: "On α", authors: [{ family: "Voß" }] });
  await answers("bib.find", { query: "godel" }, { entries: [{ names: "Gödel" }] });
  await answers("bib.search_url", { key: KNUTH }, "Literate");
  await answers("bib.cite", { keys: ["voss"] }, { text: "[@voss]" });
  await answers("bib.citations", { path: "a.md" }, [{ known: true }, { known: false }]);
  await answers("bib.at", { path: "a.md", line: 1, col: 3 }, { keys: [KNUTH] });
  await answers("bib.citing", { key: KNUTH }, [{ path: "a.md" }]);
  await answers("bib.dead", {}, [{ key: "gone" }]);
  await answers("bib.export", { path: "a.md" }, { keys: [KNUTH], missing: ["gone"] });

  const { path } = await answers("bib.create_note", { key: "voss" }, "on-α__bib.md");
  await answers("bib.add_reference", { path, keys: [KNUTH] }, { references: ["voss", KNUTH] });
  await answers("bib.remove_reference", { path, keys: ["voss"] }, { references: [KNUTH] });

  const { origin } = await startServer({ "/a.pdf": PDF });
  await answers("bib.capture", { text: `@misc{web, url = {${origin}/a.pdf}}` }, { keys: ["web"] });
  await answers("bib.download", { key: "web" }, { path: "papers/web.pdf" });
  await answers("bib.send", { key: "web" }, { path: "papers/web.pdf" });
  await answers("bib.orphans", {}, ["papers/stray.pdf"]);
  await answers("bib.staged", {}, { files: [{ path: "stage/new.pdf" }] });
  await answers("bib.file", { path: "stage/new.pdf", key: "voss" }, { path: "papers/voss.pdf" });
}
