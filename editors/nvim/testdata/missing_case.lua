vim.g.seplog = { cmd = { "no-such-server" } }

T.run(function()
  vim.cmd("edit list.sl")
  T.await(T.notice, "no%-such%-server was not found. Put it on the PATH")
  vim.cmd("SeplogModel")
  T.await(T.notice, "not running")
  vim.cmd("checkhealth seplog")
  T.await(T.text, "ERROR:? no%-such%-server was not found")
end)
