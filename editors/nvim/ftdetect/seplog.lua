-- S-Lang and SyGuS use .sl too, and Neovim gives it to S-Lang.
if (vim.g.seplog or {}).filetype == false then
  return
end

if vim.fn.has("nvim-0.8") == 1 then
  vim.filetype.add({ extension = { sl = "seplog" } })
else
  vim.api.nvim_create_augroup("filetypedetect", { clear = false }) -- absent under `:filetype off`
  vim.cmd("autocmd! filetypedetect BufNewFile,BufRead *.sl setlocal filetype=seplog")
end
