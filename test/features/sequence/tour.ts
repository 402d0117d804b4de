const [FIRST, SECOND] = ["20260101T100000==1--a.md", "20260102T100000==2--b.md"];

export const files = { [FIRST]: "a\n", [SECOND]: "b\n" };

export async function visit({ answers }) {
  await answers("sequence.list", {}, [{ path: FIRST }, { path: SECOND }]);
  await answers("sequence.next", { relation: "parent" }, "3");
  await answers("sequence.reparent", { path: SECOND, parent: FIRST }, "==1=1--b.md");
  await answers("sequence.convert", { scheme: "alphanumeric" }, "==1a--b.md");
}
