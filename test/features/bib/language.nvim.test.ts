import { expect, test } from "vitest";
import { startLsp } from "../../support/lsp";
import { writeFiles } from "../../support/vault";
import { REFS } from "./support";

const [KNUTH, GODEL, AHO] = ["knuth1984literate", "godel1931formal", "aho1986compilers"];
const WIDE = "😀 日本語 ";

const editing = (text, open = "a.md", refs = REFS) =>
  startLsp({
    files: { "refs.bib": refs, [open]: text },
    options: { bibliography: ["refs.bib"] },
    before: 'vim.o.completeopt = "menuone,noinsert"',
    open,
  });

async function complete(nvim, keys, key) {
  await nvim.type(`${keys}<C-x><C-o>`);
  const labels = () =>
    nvim.lua("return vim.tbl_map(function(item) return item.abbr end, vim.fn.complete_info().items)");
  await expect.poll(labels).toEqual([key]);
  await nvim.type("<C-y><Esc>");
  await expect.poll(() => nvim.lua("return vim.fn.mode()")).toBe("n");
}

const highlighted = (nvim) =>
  expect.poll(() =>
    nvim.lua(`local marks = vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true })
      return vim.iter(marks):map(function(mark)
        local _, row, col, more = unpack(mark)
        local text = more.hl_group == "TwillCitation" and vim.api.nvim_buf_get_text(0, row, col, row, more.end_col, {})
        return text and text[1] or nil
      end):totable()`),
  );

test("keys complete by author or title in each syntax, and on the reference line", async () => {
  const nvim = await editing("---\nreference:  x;\n---\n");
  await complete(nvim, "jAkn", KNUTH);
  await complete(nvim, `Go${WIDE}[@sätze`, GODEL);
  await complete(nvim, `o${WIDE}[cite:@x;@ullman`, AHO);
  await complete(nvim, `o${WIDE}\\citep[p. 3]{x, lit`, KNUTH);
  expect(await nvim.lines()).toEqual([
    ...["---", `reference:  x;${KNUTH}`, "---"],
    ...[`${WIDE}[@${GODEL}`, `${WIDE}[cite:@x;@${AHO}`, `${WIDE}\\citep[p. 3]{x, ${KNUTH}`],
  ]);
});

test("an e-mail address gets no completion", async () => {
  const nvim = await editing("me@kn.\n @kn.\n");
  const at = (line, character) => nvim.request("textDocument/completion", { position: { line, character } });
  expect([(await at(0, 5)).items.length, (await at(1, 4)).items.length]).toEqual([0, 1]);
});

test("K shows the reference of a bare key, and CTRL-] goes to its entry", async () => {
  const nvim = await editing(`${WIDE}${KNUTH} says\n`);
  await nvim.type("fkK");
  await nvim.sees(/Knuth, D\. E\. \(1984\)\. Literate Programming[\s\S]*Has a link/);
  await nvim.type("l<C-]>");
  await expect.poll(nvim.name).toBe(nvim.path("refs.bib"));
  await expect.poll(nvim.cursor).toEqual([3, 0]);
});

test("unknown keys are flagged and known ones highlighted, as the text and the bibliography change", async () => {
  const nvim = await editing(`${WIDE}[@gone; @${AHO}] me@gone.org @bob\n${WIDE}${KNUTH} other2000word\n`);
  await expect.poll(nvim.diagnostics).toEqual(["1 unknown_key: gone"]);
  await highlighted(nvim).toEqual([AHO, KNUTH]);
  writeFiles(nvim.dir, { "refs.bib": "@misc{gone}" });
  await nvim.type("A.<Esc>");
  await expect.poll(nvim.diagnostics).toEqual([`1 unknown_key: ${AHO}`]);
  await highlighted(nvim).toEqual(["gone"]);
  await nvim.type("dd");
  await highlighted(nvim).toEqual([]);
});

test("without any entry no key is called unknown", async () => {
  const nvim = await editing("[cite:@gone] [[file:gone.org]]\n", "a.org", "");
  await expect.poll(nvim.diagnostics).toEqual(["1 dead_link: [[file:gone.org]]"]);
});
