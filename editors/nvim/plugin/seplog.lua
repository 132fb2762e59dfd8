-- Neovim misses ftdetect if `:syntax on` came before the plugin joined the runtimepath.
vim.cmd("runtime ftdetect/seplog.lua")

-- Earlier versions have no vim.lsp.enable, and ftplugin/seplog.lua starts the server there.
if require("seplog.compat").has_lsp_config then
  vim.lsp.enable("seplog")
end
