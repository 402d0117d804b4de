export const files = { "pot.png": "x" };

export async function visit({ answers, nvim }) {
  await answers("attachment.add", { data: "eA==", extension: ".png", title: "Pot" }, "--pot.png");
  await answers("clipboard.read", { text: nvim.path("pot.png") }, "pot.png");
  // No test has a display.
  await answers("clipboard.read", {}, { files: [] });
}
