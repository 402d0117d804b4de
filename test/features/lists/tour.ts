export const files = { "a.md": "" };

export async function visit({ answers }) {
  await answers("list.continue", { path: "a.md", before: "1. [x] a" }, { prefix: "2. [ ] ", empty: false });
}
