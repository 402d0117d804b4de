export const files = { ".obsidian/app.json": "{}", "Kiln.md": "x\n", ".twill.yaml": "preset: obsidian\n" };

export async function visit({ answers }) {
  await answers("options.get", {}, { options: { link_style: "wiki" } });
}
