import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { makeVault } from "../../support/vault";

const KILN = "20260101T090000==1a--kiln__clay.md";
const PLAN = "20260102T090000--plan.org";
const files = {
  [KILN]: "# Kiln [hot]\n## Notes\n## Notes\n",
  [`sub/${PLAN}`]: "#+title: Plan\n* Goals\n* Money\n:PROPERTIES:\n:CUSTOM_ID: cash\n:END:\n",
  "my pic.png": "",
  "a.md": "# Own\n\nSlowly ^slow\n",
  "x7f2.md": "---\naliases: [Throwing]\n---\n# Wheel\n\n#glaze/ash\n",
  "a.org": "* Own\n",
};

/** The cursor is at "‸". Returns its line as each offered item would leave it. */
async function completed(name, text, options = {}) {
  const vault = makeVault(files, options);
  const above = text.slice(0, text.lastIndexOf("\n") + 1);
  const [before, after = ""] = text.slice(above.length).split("‸");
  const position = { line: above.split("\n").length - 1, character: before.length };
  const params = {
    textDocument: { uri: pathToFileURL(vault.path(name)).href },
    position,
    line: before + after,
    above,
  };
  const { items } = await vault.call("lsp.request", { method: "textDocument/completion", params });
  return items.map(
    ({ textEdit: { range, newText } }) =>
      before.slice(0, range.start.character) + newText + params.line.slice(range.end.character),
  );
}

test.each([
  ["a.md", "[[kil‸]] x", [`[Kiln \\[hot\\]](${KILN}) x`]],
  ["sub/b.md", "[](../kil‸)", [`[Kiln \\[hot\\]](../${KILN})`]],
  ["a.md", "![[pic", ["![my pic](my%20pic.png)"]],
  ["a.org", "[[pla", [`[[file:sub/${PLAN}][Plan]]`]],
  ["a.md", `[x](${KILN}#not`, [`[x](${KILN}#notes)`, `[x](${KILN}#notes-1)`]],
  ["a.md", "[x](#‸)", ["[x](#own)"]],
  ["sub/b.md", "[[a#", ["[[a#Own]]"]],
  ["a.org", `[[file:sub/${PLAN}::*`, [`[[file:sub/${PLAN}::*Goals]]`, `[[file:sub/${PLAN}::#cash]]`]],
  ["a.org", "[[plan#goa", [`[[file:sub/${PLAN}::*Goals][Plan]]`]],
  ["sub/b.md", "[[a#^", ["[[a#^slow]]"]],
  ["a.md", "[[throw", ["[Throwing](x7f2.md)", "[Wheel](x7f2.md)"]],
  ["a.md", "see #glaze/a", ["see #glaze/ash"]],
  ["a.md", "#", []],
  ["a.md", "`a #gl", []],
  [KILN, "see #gl", []],
  ["a.org", "[[#", ["[[*Own]]"]],
  ["a.md", "---\ntags:\n  - x\n  - cl", ["  - clay"]],
  ["a.md", '+++\ntags = ["x", "cl‸"]', ['tags = ["x", "clay"]']],
  ["a.org", "#+filetags: :x:cl", ["#+filetags: :x:clay"]],
  ["a.txt", "title: A\ntags:  cl", ["tags:  clay"]],
  ["a.md", "---\ntags: [clay, ", ["tags: [clay, glaze/ash"]],
  ["a.md", "---\ntags: [x]\ntitle: cl", []],
  ["a.md", "---\ntitle: A\n---\ntags: cl", []],
  ["a.md", "`[[kil", []],
  ["a.md", "[x](https://kil", []],
  ["a.md", "- [ ] kil", []],
])("in %s, %j completes to %j", async (name, text, lines) => {
  expect(await completed(name, text)).toEqual(lines);
});

test("a vault that links by identifier gets such links", async () => {
  expect(await completed("a.md", "[[kil", { link_style: "id" })).toEqual([
    "[1a  Kiln \\[hot\\]](denote:20260101T090000)",
  ]);
});
