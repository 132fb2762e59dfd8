-- Neovim misses ftdetect if `:syntax on` came before the plugin joined the runtimepath.
vim.cmd("runtime ftdetect/seplog.lua")

-- Earlier versions have no vim.lsp.enable, and ftplugin/seplog.lua starts the server there.
if require("seplog.compat").has_lsp_config then
  -- An on_attach in the configuration would replace the one that the user gives to all servers.
  vim.api.nvim_create_autocmd("LspAttach", {
    group = vim.api.nvim_create_augroup("seplog_attach", {}),
    callback = function(event)
      local client = vim.lsp.get_client_by_id(event.data.client_id)
      if client and client.name == "seplog" then
        require("seplog.server").on_attach(client, event.buf)
      end
    end,
  })
  vim.lsp.enable("seplog")
end
