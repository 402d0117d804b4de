export const files = { "a.md": "- [ ] Sweep 🔁 every week 📅 2026-03-02\n" };

export async function visit({ answers }) {
  const target = { path: "a.md", line: 1, today: "2026-03-05" };
  await answers("task.list", {}, { total: 1, tasks: [{ text: "Sweep", due: "2026-03-02" }] });
  await answers("task.toggle", target, { state: "done", next: "2026-03-09" });
  await answers("task.set", { ...target, due: "in 2 weeks" }, /due Thu 19 Mar 2026/);
}
