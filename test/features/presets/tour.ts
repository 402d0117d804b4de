export const files = { ".obsidian/app.json": "{}", "Kiln.md": "x\n" };

export async function visit({ answers, prints }) {
  await answers("preset.pending", {}, { app: "obsidian" });
  await answers("preset.describe", {}, { options: { link_style: "wiki" } });
  await prints(["init", "--dry-run"], /would write "preset: obsidian"/);
  await answers("vault.init", {}, { preset: "obsidian" });
  await answers("note.create", { title: "Pot" }, { path: "Pot.md" });
  await answers("note.rename", { path: "Kiln.md", title: "Oven" }, { path: "Oven.md" });
  await answers("journal.entry", { date: "2026-03-05" }, { path: "2026-03-05.md" });
  await answers(
    "attachment.add",
    { data: "eA==", extension: ".png", title: "Cone" },
    { link: "![[Cone.png]]" },
  );
}
