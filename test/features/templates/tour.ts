export const files = { ".templates/day.md": "{{date:dddd}}\n" };

export async function visit({ answers }) {
  await answers("template.list", {}, [{ name: "day" }]);
  await answers("template.path", { name: "day" }, ".templates/day.md");
  const { path } = await answers(
    "template.create",
    { template: "day", title: "A", date: "2026-03-04" },
    "--a.md",
  );
  await answers("note.lines", { path }, "Wednesday");
}
