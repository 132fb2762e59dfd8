-- Where Neovim merges configurations, the plugin's replaces nothing that the user
-- has given to all servers. Older versions are made to take that path for a moment.
T.run(function()
  local compat = require("seplog.compat")
  local has_lsp_config = compat.has_lsp_config
  compat.has_lsp_config = true
  local config = require("seplog.server").config()
  compat.has_lsp_config = has_lsp_config

  local user = {
    capabilities = {
      general = { positionEncodings = { "utf-16" } },
      textDocument = { completion = { completionItem = { snippetSupport = true } }, hover = { contentFormat = { "markdown" } } },
    },
    on_attach = function() end,
  }
  local merged = vim.tbl_deep_extend("force", user, config)
  T.equal(merged.capabilities.experimental.seplog.status, true)
  T.equal(merged.capabilities.textDocument, user.capabilities.textDocument)
  T.equal(merged.capabilities.general, user.capabilities.general)
  T.equal(merged.on_attach, user.on_attach)
end)
