export const files = {};

export async function visit({ answers }) {
  await answers("options.get", {}, { options: { tasks: { format: "emoji" } } });
}
