-- Hides what Neovim's API has renamed since 0.7, so that no version gets a deprecated call.
local M = {}

M.has_lsp_config = vim.fn.has("nvim-0.11") == 1

--- Returns the running servers, or with bufnr those of that buffer.
function M.clients(bufnr)
  local all = (vim.lsp.get_clients or vim.lsp.get_active_clients)()
  return vim.tbl_filter(function(client)
    return client.name == "seplog" and (not bufnr or vim.lsp.buf_is_attached(bufnr, client.id))
  end, all)
end

function M.request(client, method, params, handler, bufnr)
  if M.has_lsp_config then
    client:request(method, params, handler, bufnr)
  else
    client.request(method, params, handler, bufnr)
  end
end

function M.notify(client, method, params)
  if M.has_lsp_config then
    client:notify(method, params)
  else
    client.notify(method, params)
  end
end

--- Returns the reporter of :checkhealth for start, ok, info, warn or error.
function M.report(kind)
  local health = vim.fn.has("nvim-0.8") == 1 and vim.health or require("health")
  return health[kind] or health["report_" .. kind]
end

return M
