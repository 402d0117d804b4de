import { expect, test } from "vitest";
import { home, makeVault, writeFiles } from "../../support/vault";

const ID = "20260514T143022";
const KILN = `${ID}--kiln-log.md`;

test("backlinks give each link's line and byte column, whatever hides it from ripgrep's defaults", async () => {
  const line = `🏺 [a](../${KILN}) [[${ID}--kiln-log]] \`[no](${KILN})\``;
  writeFiles(home(), { rgrc: "--max-filesize=1\n" });
  process.env.RIPGREP_CONFIG_PATH = `${home()}/rgrc`;
  const vault = makeVault({
    [KILN]: "[top](#top)",
    [`${ID}.pdf`]: "",
    "sub/a.md": `\ufeffx\r\n${line}\r\n`,
    "b.org": `[[denote:${ID}]] [[file:${ID}.pdf]] ${KILN}`,
    ".ignore": "*",
    ".hidden/c.md": `[[${KILN}]]`,
  });
  const links = await vault.call("link.backlinks", { path: KILN });
  delete process.env.RIPGREP_CONFIG_PATH;
  expect(links).toEqual([
    { path: vault.path("b.org"), line: 1, col: 1, text: vault.files()["b.org"] },
    { path: vault.path("sub/a.md"), line: 2, col: 6, text: line },
    { path: vault.path("sub/a.md"), line: 2, col: 43, text: line },
  ]);
});

test.each([
  [`[a](${ID}--old-name.md#firing)`, { kind: "note", path: KILN, line: 2, col: 1 }],
  [`[a](denote:${ID}::#nowhere)`, { kind: "note", path: KILN, missing_anchor: "#nowhere" }],
  [`[a](${ID}--old-name.pdf)`, { kind: "attachment", path: `${ID}.pdf` }],
  ["[a](<50% #1.md>)", { kind: "note", path: "50% #1.md" }],
  ["[a][r]\n\n[r]: https://x.test/?a&amp;b", { kind: "url", url: "https://x.test/?a&b" }],
  ["[a](gone.md)", { kind: "missing", target: "gone.md", creatable: true }],
  ["`[a](gone.md)`", null],
])("%j leads where it should", async (text, end) => {
  const vault = makeVault({ [KILN]: "\n## Firing\n", [`${ID}.pdf`]: "", "50% #1.md": "", "a.md": text });
  expect(await vault.call("link.at", { path: "a.md", line: 1, col: 2 })).toEqual(
    end?.path ? { ...end, path: vault.path(end.path) } : end,
  );
});

test.each([
  [{}, { from: "sub/a.md" }, `[Kiln \\[log\\]](../my%20shed/${KILN})`],
  [{}, { from: "a.org", text: "mine" }, `[[file:my shed/${KILN}][mine]]`],
  [{ link_style: "id" }, {}, `[Kiln \\[log\\]](denote:${ID})`],
  [{ link_style: "id" }, { to: `${ID}--pot.png` }, `![Pot](${ID}--pot.png)`],
])("a link is written for its note and the vault's style", async (options, params, text) => {
  const vault = makeVault({ [`my shed/${KILN}`]: "# Kiln [log]\n", [`${ID}--pot.png`]: "" }, options);
  expect(await vault.call("link.format", { to: `my shed/${KILN}`, ...params })).toEqual({ text });
});
