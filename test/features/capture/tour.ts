export const files = { ".templates/quick.md": "About {{title}}\n" };

export async function visit({ answers }) {
  await answers("template.capture", { title: "Pots" }, "About Pots");
}
