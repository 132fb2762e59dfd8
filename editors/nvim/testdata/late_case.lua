-- A configuration may turn syntax on before it adds the plugin.
local runtimepath = vim.o.runtimepath
vim.o.runtimepath = vim.env.VIMRUNTIME
vim.cmd("syntax on")
vim.o.runtimepath = runtimepath

T.run(function()
  T.open()
  T.equal(vim.bo.filetype, "seplog")
end)
