vim.g.seplog = { filetype = false }

T.run(function()
  vim.cmd("edit list.sl")
  T.equal(vim.bo.filetype, "slang")
  T.equal(vim.fn.exists(":SeplogModel"), 0)

  vim.cmd("setlocal filetype=seplog")
  T.await(T.lenses, "%f[%a]sat")
  vim.cmd("setlocal filetype=slang")
  T.equal(vim.fn.exists(":SeplogModel"), 0)
end)
