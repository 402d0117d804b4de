import { GLAZE, KILN, NOTES } from "../../support/tour";

export const files = { ...NOTES, "dead.md": "[[Wheel]]\n" };

export async function visit({ answers }) {
  await answers("link.backlinks", { path: KILN }, [{ path: GLAZE, line: 3 }]);
  await answers("link.backlink_notes", { path: KILN }, GLAZE);
  await answers("link.at", { path: GLAZE, line: 3, col: 2 }, { kind: "note", path: KILN });
  await answers("link.outgoing", { path: GLAZE }, [{ path: KILN }]);
  await answers("link.starts", { path: GLAZE }, [{ line: 3, col: 1 }]);
  await answers("link.from_words", { from: GLAZE, text: "kiln" }, { text: `[kiln](${KILN})` });
  await answers("link.format", { to: KILN, from: GLAZE }, { text: `[Kiln](${KILN})` });
  await answers("link.url", { url: "https://a.test", title: "A" }, "[A](https://a.test)");
  await answers("link.query", { search: "contents", query: "slow\\(ly\\)" }, KILN);
  await answers("note.headings", { path: KILN }, "Cooling");
  const mentions = await answers("link.mentions", { path: GLAZE }, [{ path: KILN, line: 7 }]);
  const places = mentions.map(({ path, line, col }) => ({ path, line, col }));
  await answers("link.link_mentions", { path: GLAZE, places }, { edited: 1 });
  await answers("link.create_target", { path: "dead.md", line: 1, col: 3 }, "--wheel.md");
  await answers("note.paragraphs", { path: GLAZE }, [{ line: 3 }]);
  await answers("link.paragraph", { path: GLAZE, line: 3, dry_run: true }, "#^");
  await answers("link.convert", { to: "id", path: GLAZE, dry_run: true }, "denote:20260101T100000");
}
