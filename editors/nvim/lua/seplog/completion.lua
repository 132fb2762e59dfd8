-- Completes `\cup` and the like to their symbols. Before 0.11 Neovim's omnifunc
-- offers only the items whose inserted text starts with what was typed.
local compat = require("seplog.compat")

local M = {}

local function matches(items, typed)
  local found = {}
  for _, item in ipairs(items) do
    if vim.startswith(item.label, typed) then
      table.insert(found, { word = item.textEdit.newText, abbr = item.label, menu = item.detail, dup = 1 })
    end
  end
  return found
end

function M.omnifunc(findstart, base)
  local client = compat.clients(vim.api.nvim_get_current_buf())[1]
  local cursor = vim.api.nvim_win_get_cursor(0)
  local start, typed = vim.api.nvim_get_current_line():sub(1, cursor[2]):match("()(\\%a*)$")
  if not (client and start) then
    return vim.lsp.omnifunc(findstart, base)
  end
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  compat.request(client, "textDocument/completion", params, function(_, result)
    if result and vim.fn.mode() == "i" and vim.deep_equal(cursor, vim.api.nvim_win_get_cursor(0)) then
      vim.fn.complete(start, matches(result.items, typed))
    end
  end, vim.api.nvim_get_current_buf())
  return -2 -- the answer comes later
end

return M
