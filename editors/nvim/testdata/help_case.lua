T.run(function()
  T.open()
  local commands = vim.tbl_keys(vim.api.nvim_buf_get_commands(0, {}))
  assert(#commands > 0)
  for _, name in ipairs(commands) do
    vim.cmd("help :" .. name)
    T.equal(vim.fn.expand("%:t"), "seplog.txt")
  end

  local shipped = vim.fn.readfile("plugin/doc/tags")
  vim.cmd("helptags plugin/doc")
  T.equal(shipped, vim.fn.readfile("plugin/doc/tags"))

  vim.cmd("checkhealth seplog")
  T.await(T.text, "OK:? [^\n]*sl%-lsp: ")
  T.await(T.text, "The server is running")
  assert(not T.text():find("ERROR"), T.text())
end)
