-- Keeps the code lenses, which carry the verdicts, true of the text.
local compat = require("seplog.compat")

local M = {}

--- From 0.12 on Neovim refreshes lenses itself.
local automatic = vim.lsp.codelens.enable ~= nil

--- vim.lsp.codelens.refresh would drop a call made while another is under way,
--- and so could leave "deciding" on the screen for good.
function M.refresh(bufnr)
  local client = compat.clients(bufnr)[1]
  if automatic or not client then
    return
  end
  local params = { textDocument = { uri = vim.uri_from_bufnr(bufnr) } }
  compat.request(client, "textDocument/codeLens", params, function(...)
    if vim.api.nvim_buf_is_loaded(bufnr) then
      vim.lsp.codelens.on_codelens(...)
    end
  end, bufnr)
end

function M.attach(bufnr)
  if automatic then
    vim.lsp.codelens.enable(true, { bufnr = bufnr })
    return
  end
  -- An edit wipes the lens of its line, even if no state changes.
  vim.api.nvim_create_autocmd({ "TextChanged", "InsertLeave" }, {
    group = vim.api.nvim_create_augroup("seplog_lenses_" .. bufnr, {}),
    buffer = bufnr,
    callback = function()
      M.refresh(bufnr)
    end,
  })
  M.refresh(bufnr)
end

--- Removes the lenses of a server that has gone, since the next edit could make their verdicts false.
function M.clear(client_id)
  if automatic then
    return
  end
  if vim.lsp.codelens.clear then
    vim.lsp.codelens.clear(client_id)
    return
  end
  local namespace = vim.api.nvim_create_namespace("vim_lsp_codelens:" .. client_id)
  for _, bufnr in ipairs(vim.api.nvim_list_bufs()) do
    vim.api.nvim_buf_clear_namespace(bufnr, namespace, 0, -1)
  end
end

--- Handles seplog/status.
function M.on_status(_, status, context)
  for _, bufnr in ipairs(vim.api.nvim_list_bufs()) do
    if vim.lsp.buf_is_attached(bufnr, context.client_id) and vim.uri_from_bufnr(bufnr) == status.uri then
      M.refresh(bufnr)
    end
  end
end

return M
