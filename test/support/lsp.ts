import { expect } from "vitest";
import { startNvim } from "./nvim";

/** A Neovim with a note open and the language server attached to it. */
export async function startLsp(given) {
  const nvim = await startNvim(given);
  const attached = () => nvim.lua("return #vim.lsp.get_clients({ name = 'twill', bufnr = 0 })");
  await expect.poll(attached).toBe(1);
  return {
    ...nvim,
    attached,
    /** Through Neovim's own client, at the cursor. */
    request: (method, more = {}) =>
      nvim.lua(
        `local method, more = ...
        local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more)
        local _, answer = next(vim.lsp.buf_request_sync(0, method, params, 15000))
        assert(not (answer.err or answer.error), vim.inspect(answer))
        return answer.result`,
        method,
        more,
      ),
    /** Each as "LINE KIND: the text that it underlines". */
    diagnostics: () =>
      nvim.lua(`return vim.tbl_map(function(one)
        local text = vim.api.nvim_buf_get_text(0, one.lnum, one.col, one.end_lnum, one.end_col, {})
        return ("%d %s: %s"):format(one.lnum + 1, one.code, table.concat(text))
      end, vim.diagnostic.get(0))`),
  };
}
