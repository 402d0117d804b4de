export const files = { "a.md": "![[b]] #clay\n", "b.md": "# Bee\n\nText\n" };

export async function visit({ answers }) {
  await answers("note.marks", { path: "a.md", lines: [1], embeds: true }, /"lines":\["Text"\].*"Bee".*"tag"/);
}
